package io.querysmith.contracts.spec;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.querysmith.contracts.run.Stage;
import java.util.List;

/** What a run is asked to do. Runs of every kind share their events, files, cancellation and ending. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(name = "learn", value = LearnSpec.class),
    @JsonSubTypes.Type(name = "baseline", value = BaselineSpec.class),
    @JsonSubTypes.Type(name = "collect", value = CollectSpec.class),
    @JsonSubTypes.Type(name = "finetune", value = FinetuneSpec.class),
    @JsonSubTypes.Type(name = "job", value = JobSpec.class),
    @JsonSubTypes.Type(name = "merge", value = MergeSpec.class)
})
public sealed interface RunSpec permits LearnSpec, BaselineSpec, CollectSpec, FinetuneSpec, JobSpec, MergeSpec {

    /** In order. The run succeeds when the last is done. */
    List<Stage> stages();
}
