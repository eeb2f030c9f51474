package io.querysmith.contracts.run;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import io.querysmith.contracts.search.EncoderRef;
import io.querysmith.contracts.search.IndexRef;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a batch's scored trajectories go. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(name = "sft", value = Purpose.Sft.class),
    @JsonSubTypes.Type(name = "dpo", value = Purpose.Dpo.class),
    @JsonSubTypes.Type(name = "reinforce", value = Purpose.Reinforce.class),
    @JsonSubTypes.Type(name = "contrast", value = Purpose.Contrast.class),
    @JsonSubTypes.Type(name = "embed", value = Purpose.Embed.class),
    @JsonSubTypes.Type(name = "blend", value = Purpose.Blend.class),
    @JsonSubTypes.Type(name = "tune", value = Purpose.Tune.class),
    @JsonSubTypes.Type(name = "check", value = Purpose.Check.class),
    @JsonSubTypes.Type(name = "finetune", value = Purpose.Finetune.class),
    @JsonSubTypes.Type(name = "choose", value = Purpose.Choose.class),
    @JsonSubTypes.Type(name = "test", value = Purpose.Test.class),
    @JsonSubTypes.Type(name = "export", value = Purpose.Export.class)
})
public sealed interface Purpose {

    /** The stage of the run during which this batch goes round. */
    default Stage stage() {
        return switch (this) {
            case Sft _, Dpo _, Contrast _ -> Stage.COLLECT;
            case Embed _ -> Stage.EMBED;
            case Blend _ -> Stage.BLEND;
            case Reinforce _ -> Stage.REINFORCE;
            case Tune _ -> Stage.TUNE;
            case Check _ -> Stage.CHECK;
            case Finetune _ -> Stage.TRAIN;
            case Choose _ -> Stage.CHOOSE;
            case Test _ -> Stage.TEST;
            case Export _ -> Stage.SEARCH;
        };
    }

    /** The trajectories go to dataset-service, to be learnt from. */
    sealed interface Teaching extends Purpose {}

    /** Each question's best query is trained on. If the batch has the question as typed, the model's must beat that. */
    record Sft(TrainingPlan plan) implements Teaching {}

    /** The model learns to prefer each question's best query to its worst. */
    record Dpo(TrainingPlan plan, Reward reward) implements Teaching {}

    /**
     * One step of RL.
     *
     * @param model the one that samples, and is then updated
     * @param reference the one with which the stage began. A later one brings its optimiser's state
     * @param step counts from 1 within its stage
     * @param groups how they came out; dataset-service adds it for the trainer
     */
    record Reinforce(
            String model,
            String reference,
            int step,
            long seed,
            Hyperparameters hyperparameters,
            Method.Rl method,
            Reward reward,
            RlStep.@Nullable Groups groups)
            implements Teaching {
        public Reinforce with(RlStep.Groups found) {
            return new Reinforce(model, reference, step, seed, hyperparameters, method, reward, found);
        }
    }

    /**
     * An encoder learns to put each question near its pages, whose vectors stay as they are.
     *
     * @param index names the pages' vectors
     * @param scale multiplies the cosines before the softmax
     * @param againstAllPages if not, a question is held against the hits of its batch's questions
     * @param deadline training ends with the step during which this passes
     */
    record Contrast(
            EncoderRef encoder,
            IndexRef index,
            long seed,
            Hyperparameters hyperparameters,
            double scale,
            boolean againstAllPages,
            @Nullable Instant deadline)
            implements Teaching {}

    /** One system is scored on the dev split, with each of its weights, and only ten hits deep. */
    sealed interface Trial extends Purpose {}

    /** Of the weights that need no model. */
    record Tune() implements Trial {}

    /** Of a single question, which is answered once the pages have their vectors. */
    record Embed() implements Trial {}

    /** Of the weights of a hybrid search. */
    record Blend() implements Trial {}

    /** Of a checkpoint. */
    record Check() implements Trial {}

    /** The rows of uploaded files are trained on, and nothing is searched. */
    record Finetune(TrainingPlan plan) implements Purpose {}

    /**
     * The systems are compared on the dev split.
     *
     * @param gate absent to promote the highest score
     * @param tries of how many variants a system is the best on this same split, where that is more than one
     */
    record Choose(
            long seed,
            Recipe.@Nullable Gate gate,
            @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, Integer> tries) implements Purpose {
        public Choose(long seed) {
            this(seed, null, Map.of());
        }
    }

    /**
     * The systems are compared on the test split, and the report is written.
     *
     * @param brief the blob of the {@link RunBrief}
     */
    record Test(String brief) implements Purpose {}

    /** Each trajectory goes back to the user, as an event. */
    record Export() implements Purpose {}
}
