package io.querysmith.cli.data;

/** What the help of several commands says about their data folder. */
public final class DataParameter {
    public static final String DESCRIPTION =
            "A folder or a ZIP, with documents (PDF, DOCX, HTML, Markdown, text) or pages.jsonl, and questions.*.";

    private DataParameter() {}
}
