package io.querysmith.trainer.course;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.training.Example;
import io.querysmith.engine.training.PassLimit;
import io.querysmith.engine.training.Scored;
import java.util.List;

/**
 * Scores examples with a model as it is at that moment.
 *
 * @param stopIfUnwanted is called between passes, and ends the work by throwing
 */
public record Scorer(LanguageModel model, Adaptation adaptation, PassLimit limit, Runnable stopIfUnwanted) {
    public <E extends Example> List<Scored<E>> score(List<E> examples) {
        return Scored.by(model, adaptation, examples, limit, stopIfUnwanted);
    }
}
