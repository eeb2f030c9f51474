package io.querysmith.engine.jinja;

import com.hubspot.jinjava.objects.Namespace;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Writes values as Python's {@code str} and {@code json.dumps} do, down to the spaces. */
final class Printer {
    private static final Map<Integer, String> ESCAPES =
            Map.of((int) '\n', "\\n", (int) '\r', "\\r", (int) '\t', "\\t", (int) '\\', "\\\\");
    private static final Set<Byte> UNPRINTABLE = Set.of(
            Character.CONTROL,
            Character.FORMAT,
            Character.SURROGATE,
            Character.PRIVATE_USE,
            Character.SPACE_SEPARATOR,
            Character.LINE_SEPARATOR,
            Character.PARAGRAPH_SEPARATOR);

    private final Style style;
    private final StringBuilder text = new StringBuilder();
    private int depth;

    /** {@code indent} is negative for a single line. */
    private record Style(boolean json, boolean ascii, int indent, String comma, String colon, boolean sorted) {}

    private Printer(Style style) {
        this.style = style;
    }

    static String str(Object value) {
        return switch (value) {
            case String text -> text;
            case Values.Absent.UNDEFINED -> "";
            default -> new Printer(new Style(false, false, -1, ", ", ": ", false)).print(value);
        };
    }

    /** Takes the arguments of transformers' {@code tojson}. */
    static String json(Object value, Arguments arguments) {
        Object indent = arguments.get(1, "indent");
        boolean flat = indent == Values.Absent.NONE;
        Object given = arguments.get(2, "separators");
        Object separators = given == Values.Absent.NONE ? List.of(flat ? ", " : ",", ": ") : given;
        return new Printer(new Style(
                        true,
                        Values.isTrue(arguments.get(0, "ensure_ascii")),
                        flat ? -1 : Math.clamp(Values.whole(indent), 0, Budget.MAX_VALUE),
                        Values.text(Values.item(separators, 0L)),
                        Values.text(Values.item(separators, 1L)),
                        Values.isTrue(arguments.get(3, "sort_keys"))))
                .print(value);
    }

    private String print(Object value) {
        write(value);
        return text.toString();
    }

    private void write(Object value) {
        switch (value) {
            case String string -> quote(string);
            case Boolean truth -> text.append(style.json() ? truth.toString() : truth ? "True" : "False");
            case Values.Absent.NONE -> text.append(style.json() ? "null" : "None");
            case Double number -> text.append(decimal(number));
            case Number number -> text.append(number);
            case List<?> list -> enclose('[', Values.items(list), this::write, ']');
            case Map<?, ?> map when !(map instanceof Namespace) -> enclose('{', pairs(map), this::writePair, '}');
            default -> throw Values.misuse(value, "something to print");
        }
        Budget.allow(text.length());
    }

    private List<List<Object>> pairs(Map<?, ?> map) {
        return style.sorted()
                ? Values.pairs(map).stream()
                        .sorted(Comparator.comparing(pair -> Values.text(pair.getFirst())))
                        .toList()
                : Values.pairs(map);
    }

    private void writePair(List<Object> pair) {
        write(pair.getFirst());
        text.append(style.colon());
        write(pair.getLast());
    }

    private <T> void enclose(char open, List<T> items, Consumer<T> writer, char close) {
        text.append(open);
        depth++;
        for (int index = 0; index < items.size(); index++) {
            text.append(index == 0 ? "" : style.comma());
            breakLine();
            writer.accept(items.get(index));
        }
        depth--;
        if (!items.isEmpty()) {
            breakLine();
        }
        text.append(close);
    }

    private void breakLine() {
        if (style.indent() >= 0) {
            Budget.allow(text.length() + (long) style.indent() * depth);
            text.append('\n').repeat(' ', style.indent() * depth);
        }
    }

    private void quote(String string) {
        char mark = style.json() || (string.contains("'") && !string.contains("\"")) ? '"' : '\'';
        text.append(mark);
        (style.json() ? string.chars() : string.codePoints()).forEach(character -> {
            String plain = style.json() ? inJson(character) : inPython(character);
            text.append(character == mark ? "\\" + mark : ESCAPES.getOrDefault(character, plain));
            Budget.allow(text.length());
        });
        text.append(mark);
    }

    private String inJson(int character) {
        return switch (character) {
            case '\b' -> "\\b";
            case '\f' -> "\\f";
            default ->
                character < ' ' || (style.ascii() && character > '~')
                        ? "\\u%04x".formatted(character)
                        : Character.toString(character);
        };
    }

    private static String inPython(int character) {
        if (character == ' ' || !UNPRINTABLE.contains((byte) Character.getType(character))) {
            return Character.toString(character);
        }
        return (character <= 0xff ? "\\x%02x" : character <= 0xffff ? "\\u%04x" : "\\U%08x").formatted(character);
    }

    /** The same shortest digits as Java's, but with Python's rule for when to use an exponent. */
    private static String decimal(double number) {
        if (number == 0 || !Double.isFinite(number)) {
            return Double.toString(number);
        }
        BigDecimal digits = BigDecimal.valueOf(number).stripTrailingZeros();
        int exponent = digits.precision() - digits.scale() - 1;
        return exponent >= -4 && exponent < 16
                ? digits.setScale(Math.max(1, digits.scale())).toPlainString()
                : digits.movePointLeft(exponent).stripTrailingZeros().toPlainString()
                        + (exponent < 0 ? "e-" : "e+")
                        + (Math.abs(exponent) < 10 ? "0" : "")
                        + Math.abs(exponent);
    }
}
