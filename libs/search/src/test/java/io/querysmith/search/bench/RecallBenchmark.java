package io.querysmith.search.bench;

import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.search.Embedding;
import io.querysmith.contracts.search.PageVectors;
import io.querysmith.search.dense.VectorIndex;
import io.querysmith.search.dense.VectorIndexWriter;
import io.querysmith.search.dense.VectorSearch;
import io.querysmith.search.index.ScoredPage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/** How much of the exact top ten the graph finds. Takes a folder with the files "pages" and "questions", and a vector's bytes. */
public final class RecallBenchmark {
    private static final int TOP = 10;

    /** As deep as a served search goes. */
    private static final int DEPTH = 100;

    private RecallBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        List<Embedding> pages = vectors(folder.resolve("pages"), Integer.parseInt(arguments[1]));
        List<Embedding> questions = vectors(folder.resolve("questions"), Integer.parseInt(arguments[1]));
        Path index = folder.resolve("index");
        long start = System.nanoTime();
        try (Directory directory = FSDirectory.open(index)) {
            VectorIndexWriter.write(
                    directory, pages.stream().map(page -> new PageVectors(new PageRef("any", 1), List.of(page))));
        }
        System.out.printf("  Indexed %,d pages in %.0f s%n", pages.size(), (System.nanoTime() - start) / 1e9);
        List<Set<Integer>> exact = best("Exact", index, Integer.MAX_VALUE, questions);
        List<Set<Integer>> approximate = best("Approximate", index, 0, questions);
        long kept = IntStream.range(0, questions.size())
                .mapToLong(place -> approximate.get(place).stream()
                        .filter(exact.get(place)::contains)
                        .count())
                .sum();
        System.out.printf(
                "  It keeps %.1f%% of the exact top ten of %d questions%n",
                100.0 * kept / TOP / questions.size(), questions.size());
    }

    private static List<Set<Integer>> best(String name, Path folder, int exactUpTo, List<Embedding> questions)
            throws IOException {
        List<Set<Integer>> found = new ArrayList<>();
        try (var index = new VectorIndex(FSDirectory.open(folder), exactUpTo)) {
            long start = System.nanoTime();
            for (Embedding question : questions) {
                found.add(VectorSearch.of(index, question).alone(DEPTH).best().stream()
                        .limit(TOP)
                        .map(ScoredPage::doc)
                        .collect(Collectors.toSet()));
            }
            System.out.printf(
                    "  %s search takes %.1f ms%n", name, (System.nanoTime() - start) / 1e6 / questions.size());
        }
        return found;
    }

    private static List<Embedding> vectors(Path file, int size) throws IOException {
        byte[] all = Files.readAllBytes(file);
        return IntStream.range(0, all.length / size)
                .mapToObj(place -> new Embedding(
                        Base64.getEncoder().encodeToString(Arrays.copyOfRange(all, place * size, (place + 1) * size))))
                .toList();
    }
}
