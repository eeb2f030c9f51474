package io.querysmith.cli.console;

/** Shows how far one piece of work is, and how long the rest will take. */
public sealed interface Meter extends AutoCloseable permits BarMeter, LineMeter {

    /** What is counted, shown in multiples of {@code size}. */
    record Unit(String name, long size) {}

    void advanceTo(long done);

    /** Adds a few words, such as the latest loss. */
    void annotate(String remark);

    @Override
    void close();
}
