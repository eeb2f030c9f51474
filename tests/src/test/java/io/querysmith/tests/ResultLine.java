package io.querysmith.tests;

import io.querysmith.contracts.api.Search;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.report.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A line of a run's results.jsonl. */
record ResultLine(String system, String questionId, String query, List<PageRef> hits) {
    static List<ResultLine> readAll(Path out) throws IOException {
        return Files.readAllLines(out.resolve(RunFiles.RESULTS)).stream()
                .map(line -> Json.read(line, ResultLine.class))
                .toList();
    }

    /** The line that this answer would have made. */
    ResultLine with(Search served) {
        return new ResultLine(
                system,
                questionId,
                served.query(),
                served.hits().stream()
                        .map(hit -> new PageRef(hit.file(), hit.pageNumber()))
                        .toList());
    }
}
