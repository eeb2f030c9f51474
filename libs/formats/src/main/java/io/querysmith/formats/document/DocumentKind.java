package io.querysmith.formats.document;

import io.querysmith.formats.file.UserFile;
import io.querysmith.formats.text.InputLimits;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of document that are read. */
public enum DocumentKind {
    PDF(InputLimits.PDF_BYTES, "pdf"),
    DOCX(InputLimits.PDF_BYTES, "docx"),
    HTML(InputLimits.TEXT_DOCUMENT_BYTES, "html|htm|xhtml"),
    TEXT(InputLimits.TEXT_DOCUMENT_BYTES, "md|markdown|mdx|txt|text|rst|adoc");

    public static final String NAMES = "PDF, DOCX, HTML, Markdown and text";

    private final int mostBytes;
    private final String extensions;

    DocumentKind(int mostBytes, String extensions) {
        this.mostBytes = mostBytes;
        this.extensions = extensions;
    }

    public static Optional<DocumentKind> of(UserFile file) {
        return Stream.of(values())
                .filter(kind -> file.extension().matches(kind.extensions))
                .findFirst();
    }

    int mostBytes() {
        return mostBytes;
    }
}
