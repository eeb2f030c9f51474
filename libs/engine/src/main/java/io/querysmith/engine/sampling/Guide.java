package io.querysmith.engine.sampling;

import java.util.Optional;

/** Limits which tokens may come next in one sequence. */
public interface Guide {
    Guide FREE = new Guide() {
        @Override
        public Optional<byte[]> allowed() {
            return Optional.empty();
        }

        @Override
        public void accept(int token) {}
    };

    /**
     * For each token id, 1 if it may come next; or absent if all may.
     *
     * @throws GrammarException if none may
     */
    Optional<byte[]> allowed();

    void accept(int token);
}
