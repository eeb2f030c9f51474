package io.querysmith.engine.jinja;

import com.hubspot.jinjava.objects.Namespace;
import com.hubspot.jinjava.objects.date.StrftimeFormatter;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;

/** What a template may call by name: its own macros, and the functions that transformers gives it. */
final class Functions {
    /** Namespaces can hold each other, so that describing one in an error message might never end. */
    private static final class OpaqueNamespace extends Namespace {
        OpaqueNamespace(Map<String, Object> attributes) {
            super(attributes);
        }

        @Override
        public String toString() {
            return "namespace";
        }
    }

    private Functions() {}

    static Object call(String name, Arguments arguments) {
        return Rendering.current().callMacro(name, arguments).orElseGet(() -> switch (name) {
            case "namespace" -> new OpaqueNamespace(arguments.named());
            case "dict" -> arguments.named();
            case "range" -> range(arguments);
            case "raise_exception" -> throw new JinjaException(Printer.str(arguments.get(0, "message")));
            case "strftime_now" ->
                StrftimeFormatter.format(ZonedDateTime.now(ZoneId.systemDefault()), arguments.text(0), Locale.ENGLISH);
            default -> throw JinjaException.unsupported("the function '%s'".formatted(name));
        });
    }

    /** Jinjava's own is cut short at its limit, in silence. */
    private static List<Long> range(Arguments arguments) {
        boolean fromZero = arguments.positional().size() == 1;
        long start = fromZero ? 0 : Values.whole(arguments.get(0, "start"));
        long stop = Values.whole(arguments.get(fromZero ? 0 : 1, "stop"));
        long step = Values.whole(arguments.get(2, "step", 1L));
        long count = Math.max(0, Math.ceilDiv(Math.subtractExact(stop, start), step));
        Budget.allowItems(count);
        return LongStream.range(0, count)
                .mapToObj(index -> start + index * step)
                .toList();
    }
}
