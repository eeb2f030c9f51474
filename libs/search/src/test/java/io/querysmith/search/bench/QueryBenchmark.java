package io.querysmith.search.bench;

import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.formats.DataFolder;
import io.querysmith.formats.PageReader;
import io.querysmith.formats.text.UserFiles;
import io.querysmith.search.PageSearch;
import io.querysmith.testdata.Golden;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Counts the queries that one thread answers in a second, from their text to their hits. */
public final class QueryBenchmark {
    private static final int DEPTH = 10;
    private static final Duration WARM_UP = Duration.ofSeconds(4);
    private static final Duration MEASURED = Duration.ofSeconds(3);

    private QueryBenchmark() {}

    /** Arguments: {@code strict} or {@code ranked}, and the folder of shared data. */
    public static void main(String[] arguments) throws IOException {
        Path shared = Path.of(arguments[1]);
        Workload workload = switch (arguments[0]) {
            case "strict" -> strict(shared);
            case "ranked" -> ranked(shared);
            default -> throw new IllegalArgumentException("There is no search mode " + arguments[0]);
        };
        try (PageSearch index = PageSearch.inMemory(workload.mode(), workload.pages(), List.of())) {
            rate(index, workload.queries(), WARM_UP);
            System.out.println(Json.write(Map.of("rate", rate(index, workload.queries(), MEASURED))));
        }
    }

    /** Leaves out the queries at which Whoosh throws. */
    private static Workload strict(Path shared) throws IOException {
        return new Workload(
                SearchMode.STRICT,
                UserFiles.read(shared.resolve("data/tatqa/pages.jsonl"), PageReader::read),
                Golden.read(shared.resolve("golden/whoosh/queries.jsonl")).stream()
                        .filter(golden -> !golden.has("error"))
                        .map(golden -> golden.get("query").asText())
                        .toList());
    }

    private static Workload ranked(Path shared) throws IOException {
        DataFolder data = DataFolder.read(shared.resolve("data/nl2bash"), 0);
        return new Workload(
                SearchMode.RANKED,
                data.pages(),
                data.questions().questions().stream().map(Question::question).toList());
    }

    /** Only whole passes count, since queries differ in cost. */
    private static double rate(PageSearch index, List<String> queries, Duration atLeast) throws IOException {
        long start = System.nanoTime();
        long answered = 0;
        long hits = 0;
        while (System.nanoTime() - start < atLeast.toNanos()) {
            for (String query : queries) {
                hits += index.search(new Query.Text(query), DEPTH).hits().size();
            }
            answered += queries.size();
        }
        if (hits == 0) {
            throw new IllegalStateException("No query found anything");
        }
        return answered * 1e9 / (System.nanoTime() - start);
    }

    private record Workload(SearchMode mode, List<Page> pages, List<String> queries) {}
}
