package io.querysmith.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import io.querysmith.contracts.data.Evidence;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.MurmurHash3;
import org.jspecify.annotations.Nullable;

/**
 * Groups questions that are the same in all but spelling: those with the same words, and those about the same page
 * that differ by one word. Each question is filed under its words, and under its words less each one in turn, so near
 * duplicates meet under a key and no pairs are compared.
 */
final class NearDuplicates {

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{N}]+");

    /** In a shorter question, one word is the whole meaning. */
    private static final int FEWEST_SHARED_WORDS = 4;

    /** Questions whose evidence is one whole document share its first pages as they share the rest. */
    private static final int MOST_PAGES = 16;

    private record Key(long words, @Nullable Evidence page) {}

    private final int[] parent;

    private NearDuplicates(int size) {
        parent = IntStream.range(0, size).toArray();
    }

    static <T> List<List<T>> groups(List<T> lines, Function<T, String> text, Function<T, List<Evidence>> evidence) {
        NearDuplicates sets = new NearDuplicates(lines.size());
        Map<Key, Integer> firstUnder = new HashMap<>();
        for (int index = 0; index < lines.size(); index++) {
            for (Key key : keys(text.apply(lines.get(index)), evidence.apply(lines.get(index)))) {
                Integer first = firstUnder.putIfAbsent(key, index);
                if (first != null) {
                    sets.join(first, index);
                }
            }
        }
        return List.copyOf(IntStream.range(0, lines.size())
                .boxed()
                .collect(groupingBy(sets::root, mapping(lines::get, toList())))
                .values());
    }

    static long hash(String text) {
        return MurmurHash3.hash128x64(text.getBytes(UTF_8))[0];
    }

    /** A set of words hashes to the sum of its words' hashes, so leaving one out is a subtraction. */
    private static List<Key> keys(String question, List<Evidence> evidence) {
        String text = Normalizer.normalize(question, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        long[] words = WORD.matcher(text)
                .results()
                .map(MatchResult::group)
                .distinct()
                .mapToLong(NearDuplicates::hash)
                .toArray();
        long all = Arrays.stream(words).sum();
        List<Key> keys = new ArrayList<>(List.of(new Key(all, null)));
        for (Evidence page : evidence.subList(0, Math.min(evidence.size(), MOST_PAGES))) {
            keys.add(new Key(all, page));
            if (words.length > FEWEST_SHARED_WORDS) {
                for (long word : words) {
                    keys.add(new Key(all - word, page));
                }
            }
        }
        return keys;
    }

    private void join(int one, int other) {
        int root = root(one);
        parent[root(other)] = root;
    }

    private int root(int member) {
        int node = member;
        while (parent[node] != node) {
            parent[node] = parent[parent[node]];
            node = parent[node];
        }
        return node;
    }
}
