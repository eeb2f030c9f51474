package io.querysmith.gateway.search;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.Search;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.run.LiveQuestion;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.learn.ReportedFiles;
import io.querysmith.gateway.learn.RunSystems;
import io.querysmith.gateway.question.QuestionSets;
import io.querysmith.gateway.run.Results;
import io.querysmith.gateway.run.RunRow;
import io.querysmith.gateway.run.RunState;
import io.querysmith.gateway.run.Runs;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks a request to search, and gives its question the policy and index with which the run was measured. */
@ApplicationScoped
class LiveQuestions {
    private final Runs runs;
    private final QuestionSets questionSets;

    /** A run that has been measured searches alike ever after, and its state takes milliseconds to read. */
    private final Cache<Wanted, Served> served =
            Caffeine.newBuilder().maximumSize(256).build();

    private record Wanted(String runId, @Nullable String system) {}

    private record Served(RunSystems.Setup setup, long seed) {}

    LiveQuestions(Runs runs, QuestionSets questionSets) {
        this.runs = runs;
        this.questionSets = questionSets;
    }

    /** In a transaction, so that the search that follows holds no database connection. */
    @Transactional
    LiveQuestion of(Search.Request request, int depth) {
        String question = request.question();
        if (question.isBlank() || question.length() > Question.MAX_LENGTH) {
            throw new InvalidInputException(
                    "'question' must not be blank, and may have at most %d characters.".formatted(Question.MAX_LENGTH));
        }
        RunRow run = runs.require(request.run());
        Served system = served.get(new Wanted(run.id(), request.system()), wanted -> read(run, wanted.system()));
        return system.setup().asking(run.id(), system.seed(), question, depth);
    }

    private Served read(RunRow run, @Nullable String system) {
        if (!(run.spec() instanceof LearnSpec spec)) {
            throw new InvalidInputException(
                    "The run '%s' has compared no systems, and so has none to search with. Give one of the type 'learn'."
                            .formatted(run.id()));
        }
        RunState state = run.state();
        if (!ReportedFiles.exist(state)) {
            throw ApiException.conflict(whyNot(state));
        }
        var systems = new RunSystems(spec.recipe(), state, questionSets.require(spec.questionSet()));
        return new Served(systems.named(choose(system, spec.recipe().systems(), state.results())), spec.seed());
    }

    private static String whyNot(RunState state) {
        return switch (state.status()) {
            case RUNNING ->
                "The run is still at its stage '%s'. Search once it has succeeded."
                        .formatted(state.stage().wireName());
            case FAILED ->
                "The run has failed, and so cannot search: "
                        + Objects.requireNonNull(state.error()).message();
            default -> "The run was cancelled before it was measured, and so cannot search.";
        };
    }

    private static String choose(@Nullable String system, List<String> measured, Results results) {
        if (system == null || system.equals(Systems.PROMOTED)) {
            return Objects.requireNonNull(results.dev()).promoted();
        }
        if (!measured.contains(system)) {
            throw new InvalidInputException(
                    "'system' must be %s or one of %s.".formatted(Systems.PROMOTED, String.join(", ", measured)));
        }
        return system;
    }
}
