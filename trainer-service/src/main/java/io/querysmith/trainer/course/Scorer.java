package io.querysmith.trainer.course;

import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.training.Example;
import io.querysmith.engine.training.PassLimit;
import io.querysmith.engine.training.Scored;
import java.util.List;

/**
 * Scores examples with an adapter as it is at that moment.
 *
 * @param stopIfUnwanted is called between passes, and ends the work by throwing
 */
public record Scorer(LanguageModel model, Adapter adapter, PassLimit limit, Runnable stopIfUnwanted) {
    public <E extends Example> List<Scored<E>> score(List<E> examples) {
        return Scored.by(model, adapter, examples, limit, stopIfUnwanted);
    }
}
