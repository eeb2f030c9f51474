package io.querysmith.gateway.learn;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.gateway.question.QuestionSetRow;
import io.querysmith.gateway.question.QuestionSets;
import io.querysmith.gateway.run.RunRow;
import io.querysmith.gateway.run.RunState;
import jakarta.enterprise.context.ApplicationScoped;
import org.jspecify.annotations.Nullable;

/** Checks a request for the main job. */
@ApplicationScoped
public class LearnOrders {
    private final QuestionSets questionSets;

    /** {@code model} is absent for the trainer's own. */
    public record Order(LearnSpec spec, @Nullable String model) {}

    LearnOrders(QuestionSets questionSets) {
        this.questionSets = questionSets;
    }

    /** {@code earlier} is the run that the request names to go on from. */
    public Order of(Run.Request request, @Nullable RunRow earlier) {
        QuestionSetRow set = questionSets.require(request.questionSet());
        String model = earlier == null
                ? request.model()
                : checkpointOf(earlier, request).id();
        Recipe usual = earlier != null && earlier.spec() instanceof LearnSpec spec
                ? spec.recipe()
                : Recipe.named(Recipe.DEFAULT_NAME);
        JsonNode given = request.recipe();
        Recipe recipe = (given == null || given.isNull() ? usual : Recipe.of(given))
                .with(request.policy(), request.search(), request.budget())
                .withEncoder(request.encoder());
        // Whether the model can see is known only once it is loaded. All else is refused now.
        PageImagery.documents(recipe, set.corpus(), true);
        long seed = requireNonNullElse(request.seed(), Run.DEFAULT_SEED);
        return new Order(new LearnSpec(set.corpus().id(), set.id(), recipe, seed, request.from()), model);
    }

    private static Checkpoint checkpointOf(RunRow earlier, Run.Request request) {
        if (request.model() != null) {
            throw new InvalidInputException(
                    "'from' brings its run's checkpoint as the model. Leave out 'model', or 'from'.");
        }
        RunState state = earlier.state();
        Checkpoint checkpoint = state.results().checkpoint();
        if (!(earlier.spec() instanceof LearnSpec) || state.isRunning() || checkpoint == null) {
            throw new InvalidInputException(
                    "'from' must name a run on a question set that has ended with a checkpoint, which '%s' has not."
                            .formatted(earlier.id()));
        }
        return checkpoint;
    }
}
