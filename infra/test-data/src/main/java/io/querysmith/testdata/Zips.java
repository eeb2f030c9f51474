package io.querysmith.testdata;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** ZIP files, and so DOCX files too. */
public final class Zips {
    private Zips() {}

    /** Each content is text or bytes. */
    public static byte[] of(Map<String, ?> entries) throws IOException {
        return of(UTF_8, entries);
    }

    public static byte[] of(Charset ofNames, Map<String, ?> entries) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes, ofNames)) {
            for (Map.Entry<String, ?> entry : new TreeMap<>(entries).entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(
                        entry.getValue() instanceof byte[] content
                                ? content
                                : entry.getValue().toString().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
