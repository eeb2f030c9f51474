package io.querysmith.gateway.inference;

import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Finds the usage in an answer that passes by unparsed. Text cannot imitate it, since its quotes are escaped. */
final class UsageWatch implements Consumer<byte[]> {
    private static final Pattern TOTAL = Pattern.compile("\"total_tokens\":(\\d{1,9})}");
    private static final int LONGEST_MATCH = 32;

    private final Admission.Meter meter;
    private String tail = "";

    UsageWatch(Admission.Meter meter) {
        this.meter = meter;
    }

    @Override
    public void accept(byte[] part) {
        String text = tail + new String(part, StandardCharsets.ISO_8859_1);
        TOTAL.matcher(text).results().forEach(total -> meter.used(Integer.parseInt(total.group(1))));
        tail = text.substring(Math.max(0, text.length() - LONGEST_MATCH));
    }
}
