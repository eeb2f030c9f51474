package io.querysmith.gateway.run;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.Evaluation;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.listing.ListedRow;
import io.querysmith.gateway.question.QuestionSetRow;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A run: what was asked for, and its {@link RunState}. */
@Entity
@Table(name = "run")
public class RunRow extends ListedRow {
    @ManyToOne(optional = false)
    private QuestionSetRow questionSet;

    @Enumerated(EnumType.STRING)
    private PolicyKind policy;

    @Enumerated(EnumType.STRING)
    private SearchMode search;

    private String recipe;
    private long seed;

    @Enumerated(EnumType.STRING)
    private RunStatus status;

    @Enumerated(EnumType.STRING)
    private Stage stage;

    private String model;
    private @Nullable String checkpoint;
    private @Nullable String devEvaluation;
    private @Nullable String error;
    private @Nullable Instant finishedAt;

    RunRow() {}

    RunRow(QuestionSetRow questionSet, Run.Request request) {
        super("run");
        JsonNode given = request.recipe();
        this.questionSet = questionSet;
        this.policy = Objects.requireNonNullElse(request.policy(), PolicyKind.TERMS);
        this.search = Objects.requireNonNullElse(request.search(), SearchMode.RANKED);
        this.recipe =
                Json.write(given == null || given.isNull() ? Recipe.named(Recipe.DEFAULT_NAME) : Recipe.of(given));
        this.seed = Objects.requireNonNullElse(request.seed(), Run.DEFAULT_SEED);
        moveTo(RunState.start(Given.name("model", Objects.requireNonNullElse(request.model(), Run.DEFAULT_MODEL))));
    }

    QuestionSetRow questionSet() {
        return questionSet;
    }

    RunState state() {
        return new RunState(
                status,
                stage,
                model,
                read(checkpoint, Checkpoint.class),
                read(devEvaluation, Evaluation.class),
                read(error, RunError.class));
    }

    final void moveTo(RunState state) {
        status = state.status();
        stage = state.stage();
        model = state.model();
        checkpoint = write(state.checkpoint());
        devEvaluation = write(state.dev());
        error = write(state.error());
        finishedAt = state.isRunning() ? null : Instant.now();
    }

    Run view() {
        RunState state = state();
        return new Run(
                id(),
                createdAtSeconds(),
                status,
                stage,
                questionSet.corpus().id(),
                questionSet.id(),
                model,
                policy,
                search,
                Json.read(recipe, Recipe.class),
                seed,
                state.checkpoint() == null ? null : state.checkpoint().id(),
                state.dev() == null ? null : state.dev().promoted(),
                List.copyOf(RunOutputs.blobsByName(id(), state).keySet()),
                state.error(),
                finishedAt == null ? null : finishedAt.getEpochSecond());
    }

    private static <T> @Nullable T read(@Nullable String json, Class<T> type) {
        return json == null ? null : Json.read(json, type);
    }

    private static @Nullable String write(@Nullable Object value) {
        return value == null ? null : Json.write(value);
    }
}
