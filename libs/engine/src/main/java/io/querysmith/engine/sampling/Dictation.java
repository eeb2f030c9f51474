package io.querysmith.engine.sampling;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Makes a model write these tokens, and then leaves it to another guide. */
final class Dictation implements Guide {
    private final int vocabulary;
    private final Deque<Integer> left;
    private final Guide then;

    Dictation(int vocabulary, List<Integer> tokens, Guide then) {
        this.vocabulary = vocabulary;
        this.left = new ArrayDeque<>(tokens);
        this.then = then;
    }

    @Override
    public Optional<byte[]> allowed() {
        if (left.isEmpty()) {
            return then.allowed();
        }
        byte[] one = new byte[vocabulary];
        one[left.getFirst()] = 1;
        return Optional.of(one);
    }

    @Override
    public void accept(int token) {
        if (left.poll() == null) {
            then.accept(token);
        }
    }
}
