package io.querysmith.gateway.run;

import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.Evaluation;
import io.querysmith.contracts.topic.RunEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says what a run in one state does next. A record that comes twice, late or out of turn leaves the state as it is. */
public interface RunRules {
    Move after(RunEvent.Detail event);

    Move after(Checkpoint trained);

    Move after(Evaluation evaluation);

    Move cancel();

    /**
     * A run's next state.
     *
     * @param news what the run has to tell on the way
     * @param recipeStage names the part of a long recipe that it is then in
     */
    record Move(
            RunState next,
            List<RunEvent.Detail> news,
            @Nullable String recipeStage) {
        public Move(RunState next) {
            this(next, List.of(), null);
        }
    }
}
