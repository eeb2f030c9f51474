package io.querysmith.contracts.run;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** Where a batch's scored trajectories go. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(name = "sft", value = Purpose.Sft.class),
    @JsonSubTypes.Type(name = "finetune", value = Purpose.Finetune.class),
    @JsonSubTypes.Type(name = "choose", value = Purpose.Choose.class),
    @JsonSubTypes.Type(name = "test", value = Purpose.Test.class),
    @JsonSubTypes.Type(name = "export", value = Purpose.Export.class)
})
public sealed interface Purpose {

    /** The stage of the run during which this batch goes round. */
    default Stage stage() {
        return switch (this) {
            case Sft _ -> Stage.COLLECT;
            case Finetune _ -> Stage.TRAIN;
            case Choose _ -> Stage.CHOOSE;
            case Test _ -> Stage.TEST;
            case Export _ -> Stage.SEARCH;
        };
    }

    /** Each question's best query is trained on. */
    record Sft(TrainingPlan plan) implements Purpose {}

    /** The rows of uploaded files are trained on, and nothing is searched. */
    record Finetune(TrainingPlan plan) implements Purpose {}

    /** The systems are compared on the dev split. */
    record Choose(long seed) implements Purpose {}

    /**
     * The systems are compared on the test split, and the report is written.
     *
     * @param brief the blob of the {@link RunBrief}
     */
    record Test(String brief) implements Purpose {}

    /** Each trajectory goes back to the user, as an event. */
    record Export() implements Purpose {}
}
