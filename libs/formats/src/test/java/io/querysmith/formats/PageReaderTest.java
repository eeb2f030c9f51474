package io.querysmith.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Page;
import io.querysmith.testdata.SamplePdfs;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PageReaderTest {

    private static final String LINE = """
            {"file": "café.pdf", "page_number": 3, "total_pages": 4, "text": "Crème 𐀀"}""";
    private static final Page PAGE = new Page("café.pdf", 3, 4, "Crème 𐀀");

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyUnicodeEncodingGivesTheSamePagesWithOrWithoutItsMark(String encoding) {
        Charset charset = Charset.forName(encoding);

        assertThat(read(LINE.getBytes(charset))).containsExactly(PAGE);
        assertThat(read(("\uFEFF" + LINE).getBytes(charset))).containsExactly(PAGE);
    }

    @Test
    void blankLinesAndWindowsLineEndsAreIgnored() {
        assertThat(read("\r\n  \r\n" + LINE + "\r\n\r\n")).containsExactly(PAGE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"3\"", "3.0", "\" 3 \"", "\"3.0\"", "\"03\""})
    void aPageNumberMayBeTextOrADecimal(String written) {
        assertThat(read(LINE.replace("3", written))).containsExactly(PAGE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1", "3.5", "\"3.000\"", "\"three\"", "99999999999", "1e999999999", "[3]", "true"})
    void anyOtherPageNumberIsRefused(String written) {
        assertThatThrownBy(() -> read(LINE.replace("3", written)))
                .hasMessageContainingAll("pages.jsonl, line 1", "'page_number'", "whole number");
    }

    @Test
    void namesAreComposedAndTrimmedAndKeysIgnoreCase() {
        assertThat(read(LINE.replace("café.pdf", " cafe\u0301.pdf\u00A0\\u0000").replace("\"file\"", "\"File \"")))
                .containsExactly(PAGE);
    }

    @Test
    void aTableOfPagesNeedsNoTotals() {
        byte[] table = "Document;Page;Text\ncafé.pdf;3;Crème 𐀀\ncafé.pdf;4;\n".getBytes(UTF_8);

        assertThat(PageReader.read(new ByteArrayInputStream(table), "pages.csv"))
                .containsExactly(PAGE, new Page("café.pdf", 4, 4, ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"file": "a", "page_number": 1                           | not valid JSON
            {"file": "a"} {"file": "b"}                              | not valid JSON
            {"file": "a", "file": "b"}                               | Duplicate field 'file'
            {"file": "a", "FILE": "b"}                               | appears twice
            [{"file": "a"},                                          | a JSON array
            "a"                                                      | not an object
            {"page_number": 1, "total_pages": 1}                     | 'file' is missing
            {"file": "a", "page_number": null, "total_pages": 1}     | 'page_number' is missing
            {"file": " ", "page_number": 1, "total_pages": 1}        | 'file' is empty
            {"file": "café.pdf", "page_number": 3, "total_pages": 4} | duplicate of the one on line 1
            """)
    void aBadLineIsNamedWithItsFault(String line, String fault) {
        assertThatThrownBy(() -> read(LINE + "\n" + line))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("pages.jsonl, line 2: ")
                .hasMessageContaining(fault)
                .hasMessageNotContainingAny("jackson", "Source:", "\n");
    }

    @Test
    void aCorpusWithNothingToSearchIsRefused() {
        assertThatThrownBy(() -> read("")).hasMessageContaining("has no pages");
        assertThatThrownBy(() -> read(LINE.replace("text", "content"))).hasMessageContaining("the field 'text'");
    }

    @Test
    void anotherFileTypeIsRefusedByName() {
        assertThatThrownBy(() -> PageReader.read(new ByteArrayInputStream(SamplePdfs.of("words")), "manual.pdf"))
                .hasMessageStartingWith("manual.pdf is not a table");
    }

    private static List<Page> read(String text) {
        return read(text.getBytes(UTF_8));
    }

    private static List<Page> read(byte[] bytes) {
        return PageReader.read(new ByteArrayInputStream(bytes), "pages.jsonl");
    }
}
