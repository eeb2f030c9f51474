package io.querysmith.gateway.learn;

import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.gateway.run.Tasks;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One system's part in a batch: so many samples for each of these questions. */
record Contender(String system, List<Question> questions, int samples, Function<Question, RunSystems.Setup> setup) {
    static Contender once(String system, List<Question> questions, RunSystems.Setup setup) {
        return new Contender(system, questions, 1, _ -> setup);
    }

    /** One system after another, so that the sampler can fill its batches from one model. */
    static List<QuestionTask> tasks(List<Contender> contenders, IntFunction<Tasks> batchOfSize) {
        Tasks batch = batchOfSize.apply(contenders.stream()
                .mapToInt(each -> each.questions().size() * each.samples())
                .sum());
        return contenders.stream().flatMap(each -> each.tasks(batch)).toList();
    }

    private Stream<QuestionTask> tasks(Tasks batch) {
        return questions.stream().flatMap(question -> {
            RunSystems.Setup own = setup.apply(question);
            return IntStream.range(0, samples)
                    .mapToObj(sample -> batch.task(question, system, sample, own.policy(), own.index()));
        });
    }
}
