package io.querysmith.contracts.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.spec.RunSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Work that goes through the services.
 *
 * @param stage the one that is going on, or that the run ended in
 * @param promoted the system that was best on the dev split, once that is known
 * @param files what the run offers under {@code /v1/runs/ID/files/}
 */
public record Run(
        String id,
        long createdAt,
        RunStatus status,
        Stage stage,
        String model,
        RunSpec spec,
        @Nullable String checkpoint,
        @Nullable String promoted,
        List<String> files,
        @Nullable RunError error,
        @Nullable Long finishedAt)
        implements Resource {

    public static final long DEFAULT_SEED = 42;

    /** Stands for the model that the trainer is configured with. */
    public static final String DEFAULT_MODEL = "default";

    /** After a model's name in a chat request, asks for its base in 4 bits. */
    public static final String FOUR_BIT_SUFFIX = ":4bit";

    @Override
    public String object() {
        return "run";
    }

    /**
     * Asks for the main job.
     *
     * @param recipe what {@link Recipe#of} reads; the policy, search and budget override its own
     * @param from an earlier run, whose checkpoint is the model and whose recipe is the default
     * @param encoder overrides the recipe's, for hybrid search
     */
    public record Request(
            String questionSet,
            @Nullable String model,
            @Nullable PolicyKind policy,
            @Nullable SearchMode search,
            @Nullable JsonNode recipe,
            @Nullable Long seed,
            @Nullable String budget,
            @Nullable String from,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String encoder) {
        public Request(
                String questionSet,
                @Nullable String model,
                @Nullable PolicyKind policy,
                @Nullable SearchMode search,
                @Nullable JsonNode recipe,
                @Nullable Long seed,
                @Nullable String budget,
                @Nullable String from) {
            this(questionSet, model, policy, search, recipe, seed, budget, from, null);
        }
    }
}
