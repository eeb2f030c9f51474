package io.querysmith.engine.grammar;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows a rule byte by byte. Its states are worked out as they are reached and remembered, for one thread. */
public final class Automaton {
    private static final int MOST_FRAMES = 100_000;
    private static final int MOST_STATES = 4096;
    private static final Frame DONE = new Frame(Rule.EMPTY_TEXT, 0, null);

    private final Map<Set<Frame>, State> known = new HashMap<>();
    private final State start;

    /** A rule of which so many parts or repetitions have been read, and what is to be read after it. */
    private record Frame(
            int hash, Rule rule, int done, @Nullable Frame below) {
        Frame(Rule rule, int done, @Nullable Frame below) {
            this(Objects.hash(rule, done, below), rule, done, below);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Frame that
                    && hash == that.hash
                    && rule == that.rule
                    && done == that.done
                    && Objects.equals(below, that.below);
        }

        /** Kept, since it would otherwise take as long as the text is deep. */
        @Override
        public int hashCode() {
            return hash;
        }

        Frame rest() {
            return requireNonNull(below);
        }
    }

    /** All the ways in which the bytes so far can go on. */
    public final class State {
        private final Set<Frame> ways;
        private final @Nullable State[] next = new State[256];

        private State(Set<Frame> ways) {
            this.ways = ways;
        }

        /** The state that these bytes lead to, which may be dead. */
        public State after(byte[] bytes) {
            State state = this;
            for (int place = 0; place < bytes.length && !state.dead(); place++) {
                state = state.after(Byte.toUnsignedInt(bytes[place]));
            }
            return state;
        }

        public boolean dead() {
            return ways.isEmpty();
        }

        /** Whether the text may end here. */
        public boolean complete() {
            return ways.contains(DONE);
        }

        /** Whether it has to. */
        public boolean closed() {
            return ways.size() == 1 && complete();
        }

        private State after(int value) {
            State reached = next[value];
            if (reached == null) {
                reached = stateOf(ways.stream()
                        .filter(way -> way.rule().form() instanceof Rule.Form.Bytes(int first, int last)
                                && first <= value
                                && value <= last)
                        .map(Frame::rest)
                        .toList());
                next[value] = reached;
            }
            return reached;
        }
    }

    /** Throws a {@link GrammarException}, here or at any later byte, if the ways to go on are beyond counting. */
    public Automaton(Rule rule) {
        start = stateOf(List.of(new Frame(rule, 0, DONE)));
    }

    public State start() {
        return start;
    }

    private State stateOf(List<Frame> frames) {
        if (known.size() >= MOST_STATES) {
            known.values().forEach(state -> Arrays.fill(state.next, null));
            known.clear();
        }
        return known.computeIfAbsent(waysOn(frames), State::new);
    }

    /** Opens rules until each way is at a byte, or at the end. */
    private static Set<Frame> waysOn(List<Frame> frames) {
        Set<Frame> ways = new HashSet<>();
        Set<Frame> seen = new HashSet<>();
        Deque<Frame> open = new ArrayDeque<>(frames);
        while (!open.isEmpty()) {
            Frame frame = open.pop();
            if (frame.equals(DONE) || frame.rule().form() instanceof Rule.Form.Bytes) {
                ways.add(frame);
            } else if (seen.add(frame)) {
                open.addAll(opened(frame));
            }
            if (seen.size() > MOST_FRAMES) {
                throw new GrammarException("A rule begins with itself, or can be read in too many ways.");
            }
        }
        return ways;
    }

    private static List<Frame> opened(Frame frame) {
        int done = frame.done();
        return switch (frame.rule().form()) {
            case Rule.Form.Bytes _ -> List.of(frame);
            case Rule.Form.Choice(List<Rule> options) ->
                options.stream()
                        .map(option -> new Frame(option, 0, frame.rest()))
                        .toList();
            case Rule.Form.Sequence(List<Rule> parts) when parts.isEmpty() -> List.of(frame.rest());
            case Rule.Form.Sequence(List<Rule> parts) -> {
                // Nothing is kept of a sequence whose last part has begun, so a rule may end with itself at no cost.
                Frame after = done + 1 == parts.size() ? frame.rest() : new Frame(frame.rule(), done + 1, frame.rest());
                yield List.of(new Frame(parts.get(done), 0, after));
            }
            case Rule.Form.Repeat repeat -> repeating(frame, repeat);
        };
    }

    private static List<Frame> repeating(Frame frame, Rule.Form.Repeat repeat) {
        List<Frame> ways = new ArrayList<>();
        if (frame.done() >= repeat.least()) {
            ways.add(frame.rest());
        }
        if (frame.done() < repeat.most()) {
            int counted =
                    repeat.most() == Rule.UNBOUNDED ? Math.min(frame.done() + 1, repeat.least()) : frame.done() + 1;
            ways.add(new Frame(repeat.item(), 0, new Frame(frame.rule(), counted, frame.rest())));
        }
        return ways;
    }
}
