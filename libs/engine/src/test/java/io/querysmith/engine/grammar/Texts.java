package io.querysmith.engine.grammar;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Tries texts on rules. */
final class Texts {
    private Texts() {}

    static boolean accepts(Rule rule, String text) {
        return new Automaton(rule)
                .start()
                .after(text.getBytes(StandardCharsets.UTF_8))
                .complete();
    }

    /** A text of the rule, made by taking any byte that it allows. It leans towards closing what is open. */
    static String anyOf(Automaton automaton, Random random) {
        var text = new ByteArrayOutputStream();
        for (Automaton.State state = automaton.start(); !state.closed(); ) {
            Automaton.State from = state;
            List<Integer> allowed = IntStream.range(0, 256)
                    .filter(value -> !from.after(new byte[] {(byte) value}).dead())
                    .boxed()
                    .toList();
            List<Integer> closing = allowed.stream()
                    .filter(value -> "\"]},".indexOf(value) >= 0)
                    .toList();
            List<Integer> options = closing.isEmpty() || random.nextBoolean() ? allowed : closing;
            int chosen = options.get(random.nextInt(options.size()));
            text.write(chosen);
            state = state.after(new byte[] {(byte) chosen});
        }
        return text.toString(StandardCharsets.UTF_8);
    }
}
