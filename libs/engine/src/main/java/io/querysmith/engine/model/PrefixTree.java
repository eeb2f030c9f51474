package io.querysmith.engine.model;

import io.querysmith.engine.blocks.Branch;
import io.querysmith.engine.vision.Picture;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Passages in which a common beginning is there once: the prompt of a group of samples or of a preference pair, or the
 * earlier turns of a conversation. What a token comes to depends only on those before it, so no result changes.
 */
public record PrefixTree(Input input, List<Branch> branches) {
    private static final int ROOT = -1;

    /** Pad tokens are all alike, so the first of a picture is told apart by the picture. */
    private record Edge(int from, int token, @Nullable Picture begun) {}

    public static PrefixTree of(List<Passage> passages) {
        Map<Edge, Integer> known = new HashMap<>();
        List<Branch> branches = new ArrayList<>();
        for (Passage passage : passages) {
            Map<Integer, Picture> pictures = passage.picturesByStart();
            int before = known.size();
            List<Integer> tokens = new ArrayList<>();
            for (int token : passage.tokens()) {
                var edge = new Edge(tokens.isEmpty() ? ROOT : tokens.getLast(), token, pictures.get(tokens.size()));
                tokens.add(known.computeIfAbsent(edge, _ -> known.size()));
            }
            branches.add(new Branch(tokens, tokens.size() - (known.size() - before)));
        }
        return new PrefixTree(Input.of(passages, row -> branches.get(row).shared()), branches);
    }
}
