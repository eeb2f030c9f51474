package io.querysmith.gateway.learn;

import static java.util.Objects.requireNonNull;

import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.run.HybridSettings;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.gateway.run.Tasks;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The batch from which a run's encoder learns. Only a large corpus needs its hits, so a small one is searched the cheapest way. */
record EncoderBatch(String runId, LearnSpec spec, Learning learning, RunSystems systems, int pages) {
    /** {@code labels} is the blob of the training split's {@code questions}. */
    List<QuestionTask> tasks(String labels, List<Question> questions, Optional<Instant> deadline) {
        HybridSettings settings = spec.recipe().encoding().orElseThrow();
        boolean againstAll = pages <= settings.allPagesUpTo();
        String system = againstAll ? Systems.QUESTION : Systems.DENSE;
        var purpose = new Purpose.Contrast(
                requireNonNull(learning.encoding()).encoders().questions(),
                systems.hybrid().index(),
                spec.seed(),
                settings.training(),
                settings.scale(),
                againstAll,
                deadline.orElse(null));
        return Contender.tasks(
                List.of(Contender.once(system, questions, systems.named(system))),
                size -> Tasks.of(runId, size, labels, purpose, spec.seed(), learning.round(), null));
    }
}
