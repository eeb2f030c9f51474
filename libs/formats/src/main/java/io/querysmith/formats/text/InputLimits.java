package io.querysmith.formats.text;

import org.apache.commons.io.FileUtils;

/** How much of a user's files is read. Each lies far above real use, and keeps a mistake from filling the memory. */
public final class InputLimits {
    public static final int LINE_BYTES = 32 << 20;
    /** A table that is not JSONL, or what a DOCX or XLSX file unpacks to, pictures apart. */
    public static final int TABLE_BYTES = 256 << 20;

    public static final int PDF_BYTES = 512 << 20;
    public static final int TEXT_DOCUMENT_BYTES = 64 << 20;
    /** What all the ZIP files of one folder or upload unpack to. */
    public static final long UNPACKED_BYTES = 8L << 30;

    public static final int FILES = 200_000;
    public static final int FOLDER_DEPTH = 32;
    public static final int ZIP_DEPTH = 3;
    public static final int NESTING = 1000;
    public static final int PAGES_OF_A_DOCUMENT = 20_000;
    /** Of all questions together. A whole document counts with each of its pages. */
    public static final int EVIDENCE_PAGES = 2_000_000;

    public static final int CHARACTERS_OF_ALL_DOCUMENTS = 256 << 20;

    private InputLimits() {}

    public static String shown(long bytes) {
        return FileUtils.byteCountToDisplaySize(bytes);
    }
}
