package io.querysmith.formats.text;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.json.JsonProblems;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A field's value, read as leniently as is safe: spreadsheets turn names into numbers and numbers into text. */
public record Value(String name, JsonNode json, Location location) {

    private static final int LONGEST_QUOTE = 60;

    /** Three zeros after a point could be a thousands separator, so at most two are taken for a fraction. */
    private static final Pattern PAGE_NUMBER = Pattern.compile("0*([1-9]\\d{0,8})([.,]0{1,2})?");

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

    /** A whole number, from 0. */
    public int count() {
        return json.asText().strip().matches("0(\\.0*)?") ? 0 : pageNumber();
    }

    public double number() {
        try {
            return new BigDecimal(json.asText().strip()).doubleValue();
        } catch (NumberFormatException _) {
            throw mustBe("a number");
        }
    }

    public boolean flag() {
        return switch (json.asText().strip().toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw mustBe("true or false");
        };
    }

    /** Reads a part that only Querysmith writes, and so has no other spellings. */
    public <T> T as(Class<T> type) {
        try {
            return Json.mapper().treeToValue(json, type);
        } catch (JsonProcessingException e) {
            throw location.problem("in '" + name + "', " + JsonProblems.describe(e) + ".");
        }
    }

    /** The items of a list, or else this value alone. */
    public List<Value> items() {
        return json.isArray()
                ? json.valueStream()
                        .map(item -> new Value(name, item, location))
                        .toList()
                : List.of(this);
    }

    /** A part of this value's text, under the same name. */
    public Value part(String text) {
        return new Value(name, new TextNode(text), location);
    }

    public Fields fields() {
        return Fields.of(json, location);
    }

    /** The fields of what must be an object. */
    public Fields object() {
        if (!json.isObject()) {
            throw mustBe("a JSON object");
        }
        return fields();
    }

    public InvalidInputException mustBe(String expectation) {
        String written = json.toString();
        String quote = written.length() > LONGEST_QUOTE ? written.substring(0, LONGEST_QUOTE) + "..." : written;
        return location.problem("'" + name + "' is " + quote + ", but must be " + expectation + ".");
    }
}
