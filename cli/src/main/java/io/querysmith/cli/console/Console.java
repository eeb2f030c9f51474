package io.querysmith.cli.console;

import io.querysmith.contracts.json.Json;
import java.io.PrintWriter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Results go to standard output, and everything else to standard error. Control characters are spelt out, so that no
 * file name, question or model can send commands to the terminal.
 */
public final class Console {

    /** C0 but for tab and newline, delete, C1, and the marks that reorder text. */
    private static final Pattern CONTROL =
            Pattern.compile("[\\p{Cc}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}&&[^\\t\\n]]");

    private static final String ERASE_LINE = "\r\033[K";

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean terminal;
    private boolean barIsShowing;

    /** {@code terminal} says whether standard error is one. */
    public Console(PrintWriter out, PrintWriter err, boolean terminal) {
        this.out = out;
        this.err = err;
        this.terminal = terminal;
    }

    public PrintWriter out() {
        return out;
    }

    public PrintWriter err() {
        return err;
    }

    public void result(String text) {
        print(out, text);
    }

    /** One line. The escapes that make text safe are JSON's own, so the value is unchanged. */
    public void json(Object value) {
        print(out, Json.write(value));
    }

    public void note(String text) {
        print(err, text);
    }

    public void warn(String text) {
        print(err, "warning: " + text);
    }

    public void error(String text) {
        print(err, "querysmith: " + text);
    }

    /** Returns a meter that suits the stream. */
    public Meter meter(String label, Meter.Unit unit, long done, long total) {
        return terminal ? new BarMeter(this, label, unit, done, total) : new LineMeter(this, label, unit, done, total);
    }

    /** Replaces the last line of the terminal, which the next text of any kind erases. */
    synchronized void redraw(String bar) {
        err.print(ERASE_LINE + bar);
        err.flush();
        barIsShowing = !bar.isEmpty();
    }

    static String printable(String text) {
        return CONTROL.matcher(text)
                .replaceAll(control -> Matcher.quoteReplacement(
                        "\\u%04x".formatted((int) control.group().charAt(0))));
    }

    private synchronized void print(PrintWriter stream, String text) {
        if (barIsShowing) {
            redraw("");
        }
        stream.println(printable(text));
        stream.flush();
    }
}
