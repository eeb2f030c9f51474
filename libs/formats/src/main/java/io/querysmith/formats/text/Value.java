package io.querysmith.formats.text;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.InvalidInputException;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A field's value, read as leniently as is safe: spreadsheets turn names into numbers and numbers into text. */
public record Value(String name, JsonNode json, Location location) {

    private static final int LONGEST_QUOTE = 60;

    /** Three zeros after a point could be a thousands separator, so at most two are taken for a fraction. */
    private static final Pattern PAGE_NUMBER = Pattern.compile("0*([1-9]\\d{0,8})(\\.0{1,2})?");

    private static final Pattern OUTER_SPACE = Pattern.compile("^[\\s\\p{Z}]++|(?<![\\s\\p{Z}])[\\s\\p{Z}]++$");

    /** The text exactly as written. */
    public String text() {
        if (json.isContainerNode() || json.isNull()) {
            throw mustBe("text");
        }
        return json.asText();
    }

    /**
     * The text without surrounding spaces, and with accents composed, so that equal names compare equal. The NULs that
     * pad fixed-width exports count as spaces, since PostgreSQL cannot store them.
     */
    public String trimmed() {
        return Normalizer.normalize(
                OUTER_SPACE.matcher(text().replace('\0', ' ')).replaceAll(""), Normalizer.Form.NFC);
    }

    public String nonBlank() {
        String text = trimmed();
        if (text.isEmpty()) {
            throw location.problem("'" + name + "' is empty. Fill it in, or remove the line.");
        }
        return text;
    }

    public int pageNumber() {
        Matcher number = PAGE_NUMBER.matcher(json.isTextual() ? trimmed() : json.toString());
        if (!number.matches()) {
            throw mustBe("a whole number, counting from 1");
        }
        return Integer.parseInt(number.group(1));
    }

    /** The items of a list, or else this value alone. */
    public List<Value> items() {
        return json.isArray()
                ? json.valueStream()
                        .map(item -> new Value(name, item, location))
                        .toList()
                : List.of(this);
    }

    public Fields fields() {
        return Fields.of(json, location);
    }

    public InvalidInputException mustBe(String expectation) {
        String written = json.toString();
        String quote = written.length() > LONGEST_QUOTE ? written.substring(0, LONGEST_QUOTE) + "..." : written;
        return location.problem("'" + name + "' is " + quote + ", but must be " + expectation + ".");
    }
}
