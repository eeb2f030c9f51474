package io.querysmith.cli.data;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.cli.console.Table;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.formats.DataFolder;
import io.querysmith.formats.QueryReader;
import io.querysmith.formats.text.UserFiles;
import io.querysmith.search.PageSearch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "search", description = "Search a data folder's pages, with no model and no server.")
public final class SearchCommand implements Callable<Integer> {

    record Hit(String file, int pageNumber, double score) {}

    record Answer(String query, long total, List<Hit> hits) {

        static Answer of(String query, SearchResult result) {
            return new Answer(
                    query,
                    result.total(),
                    result.hits().stream()
                            .map(hit -> new Hit(hit.file(), hit.pageNumber(), hit.score()))
                            .toList());
        }

        String asText() {
            Table table = new Table("SCORE", "PAGE", "FILE");
            hits.forEach(
                    hit -> table.row(String.format(Locale.ROOT, "%.2f", hit.score()), hit.pageNumber(), hit.file()));
            return "Pages that match '" + query + "': " + total + (hits.isEmpty() ? "" : "\n" + table.render());
        }
    }

    private final Context context;

    @Parameters(index = "0", paramLabel = "DATA", description = DataParameter.DESCRIPTION)
    Path folder;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "QUERY",
            description = "Put -- before one that starts with -.")
    @Nullable
    String query;

    @Option(
            names = "--queries",
            paramLabel = "FILE",
            description = "JSONL, or any table, with a 'query' field, in place of QUERY.")
    @Nullable
    Path queryFile;

    @Option(names = "--search", paramLabel = "MODE", description = "How words are matched: ranked (default) or strict.")
    SearchMode mode = SearchMode.RANKED;

    @Option(names = "--top-k", paramLabel = "K", description = "Hits for each query (default: ${DEFAULT-VALUE}).")
    int topK = 10;

    @Mixin
    LanguageOption language;

    @Mixin
    OutputOption output;

    public SearchCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException {
        if (topK < 1) {
            throw new InvalidInputException("--top-k is " + topK + ", but must be 1 or more.");
        }
        mode.requireWordsAlone();
        List<String> queries = queries();
        if (mode == SearchMode.STRICT && language.given() != null) {
            throw new InvalidInputException(
                    "--language does not go with --search strict, which takes words as they are written.");
        }
        List<Page> pages = DataFolder.readPages(folder, context.console()::warn);
        try (PageSearch index = PageSearch.inMemory(mode, language.of(pages), pages, List.of())) {
            for (String text : queries) {
                Answer answer = Answer.of(text, index.search(new Query.Text(text), topK));
                output.print(context.console(), answer, answer::asText);
            }
        }
        return ExitCode.OK;
    }

    private List<String> queries() {
        if (query != null && queryFile == null) {
            return List.of(query);
        }
        if (query == null && queryFile != null) {
            return UserFiles.read(queryFile, QueryReader::read);
        }
        throw new InvalidInputException("Give either a QUERY or --queries FILE.");
    }
}
