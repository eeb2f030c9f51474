package io.querysmith.formats.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.contracts.data.Page;
import io.querysmith.formats.file.UserFile;
import io.querysmith.testdata.Prerequisites;
import io.querysmith.testdata.SamplePdfs;
import io.querysmith.testdata.Zips;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentReaderTest {
    private static final String WORD = "xmlns:w=\"http://schemas.openxmlformats.org/wordprocessingml/2006/main\"";

    @Test
    void htmlGivesWhatABrowserShows() {
        byte[] page = """
                <meta charset="iso-8859-1"><title>Help</title><style>p {}</style><script>hidden()</script>
                <h2>Café &amp; t<b>e</b>a</h2><ul><li>one</li><li>two</li></ul>
                <table><tr><td>a</td><td>b</td></tr></table><pre>x\n  y</pre><!-- no --><img alt="A map">
                """.getBytes(ISO_8859_1);

        assertThat(texts("help.HTML", page))
                .containsExactly("Help\n\n# Café & tea\n\none\ntwo\n\na b\n\nx\n  y\n\nA map");
    }

    @Test
    void wordGivesItsOwnPagesWithNotesAndWithoutWhatWasDeleted() throws IOException {
        byte[] file = Zips.of(Map.of(
                "word/footnotes.xml",
                "<w:footnotes " + WORD
                        + "><w:footnote w:id=\"2\"><w:p><w:r><w:t>A note</w:t></w:r></w:p></w:footnote></w:footnotes>",
                "word/document.xml",
                "<w:document " + WORD + """
                        ><w:body>
                        <w:p><w:r><w:t>Fir</w:t></w:r><w:del><w:r><w:delText>gone</w:delText></w:r></w:del>
                        <w:r><w:t>st</w:t><w:footnoteReference w:id="2"/><w:br w:type="page"/></w:r></w:p>
                        <w:tbl><w:tr><w:tc><w:p><w:r><w:lastRenderedPageBreak/><w:t>Cell</w:t></w:r></w:p></w:tc></w:tr></w:tbl>
                        <w:p><w:r><w:lastRenderedPageBreak/><w:t>Third</w:t></w:r></w:p>
                        </w:body></w:document>"""));

        assertThat(texts("a.docx", file)).containsExactly("First [A note]", "Cell", "Third");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<tbl><tr><tc><t>a</t><lastRenderedPageBreak/><t>b</t></tc><tc><t>c</t><lastRenderedPageBreak/><t>d</t></tc></tr></tbl><p><t>last</t></p>",
                "<p><drawing/></p><p><lastRenderedPageBreak/><t>last</t></p>",
                "<p><pPr><sectPr/></pPr><t>a</t></p><p><t>last</t></p><sectPr/>",
                "<p><pPr><sectPr/></pPr><t>a</t></p><p><lastRenderedPageBreak/><t>last</t></p><sectPr/>",
                "<p><br type='page'/><pPr><sectPr/></pPr><t>a</t></p><p><t>last</t></p><sectPr><type val='continuous'/></sectPr>"
            })
    void wordsSecondPageIsTheSecondHoweverItBegins(String body) throws IOException {
        byte[] file = Zips.of(Map.of("word/document.xml", "<document><body>" + body + "</body></document>"));

        assertThat(texts("a.docx", file)).hasSize(2).last().asString().endsWith("last");
    }

    @Test
    void aWordFileCannotBringInAnotherFile(@TempDir Path folder) throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), "classified");
        byte[] file = Zips.of(Map.of(
                "word/document.xml",
                "<!DOCTYPE d [<!ENTITY e SYSTEM \"%s\">]><w:document %s><w:t>&e;</w:t></w:document>"
                        .formatted(secret.toUri(), WORD)));

        assertThatThrownBy(() -> texts("a.docx", file))
                .hasMessageContaining("a.docx is left out")
                .hasMessageNotContaining("classified");
    }

    /** Stored evidence names these pages, so the figures may never change. */
    @Test
    void aLongTextIsCutBeforeHeadingsAndTheCutsStayPut() {
        String paragraph = "A sentence of some length. ".repeat(20).strip() + "\n\n";
        String text = "# One\n\n" + paragraph.repeat(3) + "# Two\n\n" + paragraph.repeat(7) + "word ".repeat(700)
                + "x".repeat(3500);

        List<String> pages = texts("a.md", text.getBytes(UTF_8));

        assertThat(pages).extracting(String::length).containsExactly(1628, 2710, 1080, 2999, 3000, 1000);
        assertThat(texts("a.md", text.replace("\n", " \r\n").getBytes(StandardCharsets.UTF_16)))
                .isEqualTo(pages);
    }

    @Test
    void aDocumentOfTooManyPagesIsLeftOut() {
        assertThatThrownBy(() -> texts("a.txt", "a\f".repeat(30_000).getBytes(UTF_8)))
                .hasMessageContaining("has more than 20000 pages");
    }

    @Test
    void scansAreNamedWhereTesseractIsMissingOrFails() throws IOException {
        Map<String, UserFile> files = Map.of(
                "scan.pdf",
                file("scan.pdf", SamplePdfs.scanned("one", "two")),
                "a.txt",
                file("a.txt", "text".getBytes(UTF_8)));

        assertThat(DocumentReader.read(files, Optional.empty()).warnings())
                .anyMatch(warning -> warning.contains(
                        "scan.pdf has scanned pages, which no search can find: 1, 2. Install Tesseract"));
        assertThat(DocumentReader.read(files, Optional.of(new Tesseract(Path.of("/bin/false"), "eng")))
                        .warnings())
                .anyMatch(warning -> warning.contains("Tesseract did not read: 1, 2"));
    }

    @Test
    void aScanGoesThroughTesseract() throws IOException {
        Prerequisites.requireProgram("tesseract");
        UserFile scan = file("scan.pdf", SamplePdfs.scanned("The printer jams when the tray is full"));

        CorpusText read = DocumentReader.read(Map.of("scan.pdf", scan), Tesseract.installed());

        assertThat(read.pages())
                .singleElement()
                .extracting(Page::text)
                .isEqualTo("The printer jams when the tray is full");
        assertThat(read.warnings()).isEmpty();
    }

    private static List<String> texts(String name, byte[] content) {
        return DocumentReader.read(Map.of(name, file(name, content)), Optional.empty()).pages().stream()
                .map(Page::text)
                .toList();
    }

    private static UserFile file(String name, byte[] content) {
        return new UserFile(name, name, content.length, () -> new ByteArrayInputStream(content));
    }
}
