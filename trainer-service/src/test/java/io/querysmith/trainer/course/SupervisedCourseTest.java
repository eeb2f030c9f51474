package io.querysmith.trainer.course;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.MaskStrategy;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.WeightScheme;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.training.CrossEntropy;
import io.querysmith.engine.training.TrainingRow;
import io.querysmith.trainer.LoopbackHub;
import io.querysmith.trainer.ServiceHarness;
import io.querysmith.trainer.chat.Images;
import io.querysmith.trainer.model.ModelRef;
import io.querysmith.trainer.sampling.SharedSampler;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SupervisedCourseTest extends ServiceHarness {
    private static final String REPLY =
            "So <think>why</think> <search>a</search>. <result>r</result><search>b</search>";

    private final List<String> warnings = new ArrayList<>();

    @Inject
    SharedSampler sampler;

    @Test
    void eachMaskLeavesLossOnItsOwnTokensAndOnTheEndMarker() {
        assertThat(trainedText(MaskStrategy.NONE))
                .isEqualTo("|im_start|>user\n<search>q</search><|im_end|>\n<|im_start|>assistant\n" + REPLY
                        + "<|im_end|>");
        assertThat(trainedText(MaskStrategy.ASSISTANT)).isEqualTo(REPLY + "<|im_end|>");
        assertThat(trainedText(MaskStrategy.SEARCH_ONLY)).isEqualTo(" <search>a</search>.<search>b</search><|im_end|>");
        assertThat(trainedText(MaskStrategy.SEARCH_THINK))
                .isEqualTo(" <think>why</think> <search>a</search>.<search>b</search><|im_end|>");
    }

    @Test
    void reasoningThatThePromptOpenedCountsAsAnElement() {
        TrainingRow row = course(MaskStrategy.SEARCH_THINK, WeightScheme.NONE, "why</think>So<search>a</search>")
                .training()
                .getFirst();

        assertThat(trainedText(row)).isEqualTo("why</think><search>a</search><|im_end|>");
    }

    @Test
    void rowsWithoutASpanOrOverTheMaximumLengthAreDroppedAndCounted() {
        SupervisedCourse course = course(MaskStrategy.SEARCH_ONLY, WeightScheme.NONE, REPLY, "no tags", REPLY + REPLY);

        assertThat(course.training()).hasSize(1);
        assertThat(warnings)
                .containsExactly(
                        "Dropped 1 of 3 training samples for having no element that the mask strategy trains on.",
                        "Dropped 1 of 3 training samples for being longer than the maximum length of 200 tokens.");
        assertThatThrownBy(() -> course(MaskStrategy.SEARCH_ONLY, WeightScheme.NONE, "no tags"))
                .hasMessageContaining("No training sample has an element");
    }

    @Test
    void aWeightSchemeAveragesOverRowsWithEachSamplesWeight() {
        SupervisedCourse course = course(MaskStrategy.ASSISTANT, WeightScheme.RANK_SCORE, REPLY);

        assertThat(course.loss()).isEqualTo(CrossEntropy.OVER_ROWS);
        assertThat(course.training().getFirst().weights()).containsOnly(0.0, 0.5);
    }

    private String trainedText(MaskStrategy mask) {
        return trainedText(course(mask, WeightScheme.NONE, REPLY).training().getFirst());
    }

    private String trainedText(TrainingRow row) {
        return model().tokenizer()
                .decode(row.targets().mapToObj(row.tokens()::get).toList());
    }

    private SupervisedCourse course(MaskStrategy mask, WeightScheme weights, String... replies) {
        var batch = new Batch("batch", "run", replies.length, "labels", new Purpose.Export());
        var prompt = new Prompt.Chat(List.of(Message.of(Message.Role.USER, "<search>q</search>")), List.of());
        List<TrainingSample> samples = Stream.of(replies)
                .map(text -> new Reply(prompt, Message.of(Message.Role.ASSISTANT, text), null))
                .map(reply -> new TrainingSample("sample", batch, 0, "q", "q", "file", reply, 0, null, 0.5, false))
                .toList();
        return SupervisedCourse.of(
                new Objective.Sft(mask, weights),
                new Selection(model(), new Images(_ -> new byte[0], null), 200, samples, warnings::add, true));
    }

    private LanguageModel model() {
        return sampler.baseOf(new ModelRef(LoopbackHub.CHAT_MODEL, Optional.empty(), false));
    }
}
