package io.querysmith.contracts.data;

import java.util.Map;

/** A corpus's PDFs: the blob of each, by the name that its pages give as their file. */
public record Documents(Map<String, String> blobs) {
    /** Where the blob store keeps the default workspace's PDFs. */
    public static final String FOLDER = "pdfs";
}
