package io.querysmith.engine.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.engine.TinyFamily;
import io.querysmith.engine.TinyModel;
import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.PeftFolder;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.training.TrainingRow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ContinuousBatchingTest {
    private static final Decoding PLAIN = new Decoding(1, 0, 1);

    private static final class Caller implements Progress.Listener {
        final List<Completion.Step> steps = new ArrayList<>();
        final List<Completion> finished = new ArrayList<>();
        boolean gone;

        @Override
        public void accept(Progress progress) {
            switch (progress) {
                case Progress.Extended extended -> steps.add(extended.step());
                case Progress.Finished(int _, Completion completion) -> finished.add(completion);
                default -> throw new AssertionError(progress);
            }
        }

        @Override
        public boolean interested() {
            return !gone;
        }
    }

    @ParameterizedTest
    @EnumSource
    void requestsThatJoinMidwayWithOtherAdaptersGetWhatTheyGetAlone(TinyFamily family) {
        var sampler = new Sampler(family.model(), 4096);
        try (Adapter adapter = PeftFolder.load(family.model(), family.adapterFolder())) {
            List<Adaptation> adaptations = List.of(adapter, Adaptation.NONE);
            Map<Caller, Completion> alone = new LinkedHashMap<>();
            for (TrainingRow row : family.rows()) {
                for (Adaptation adaptation : adaptations) {
                    SamplingRequest request = endless(new Passage(row.tokens(), row.pictures()), 12 - alone.size());
                    var caller = new Caller();
                    alone.put(
                            caller,
                            new Sampler(family.model(), 4096)
                                    .sample(adaptation, List.of(request))
                                    .getFirst()
                                    .getFirst());
                    sampler.add(adaptation, request, caller);
                    sampler.step();
                }
            }
            finish(sampler);

            alone.forEach((caller, expected) -> assertThat(caller.steps).zipSatisfy(expected.steps(), (step, own) -> {
                assertThat(step.chosen().id()).isEqualTo(own.chosen().id());
                assertThat(step.chosen().logProbability())
                        .isCloseTo(own.chosen().logProbability(), within(1e-4));
            }));
        }
    }

    @Test
    void aShortRequestEndsWhileALongOneThatCameFirstGoesOn() {
        var sampler = new Sampler(TinyModel.MODEL, 4096);
        var lengthy = new Caller();
        var brief = new Caller();
        sampler.add(Adaptation.NONE, endless(Passage.ofText(List.of(5, 6)), 40), lengthy);
        sampler.step();

        sampler.add(Adaptation.NONE, endless(Passage.ofText(List.of(7)), 2), brief);
        sampler.step();

        assertThat(brief.finished).hasSize(1);
        assertThat(lengthy.finished).isEmpty();
        finish(sampler);
        assertThat(lengthy.steps).hasSize(40);
    }

    @Test
    void aCallerWhoHasGoneGetsNoFurtherTokenAndLeavesNoMemoryBehind() {
        int handles = TinyModel.TORCH.openTensors();
        var sampler = new Sampler(TinyModel.MODEL, 4096);
        var caller = new Caller();
        sampler.add(Adaptation.NONE, endless(Passage.ofText(List.of(5)), 40), caller);
        sampler.step();
        int received = caller.steps.size();

        caller.gone = true;
        sampler.step();

        assertThat(sampler.idle()).isTrue();
        assertThat(caller.steps).hasSize(received);
        assertThat(TinyModel.TORCH.openTensors()).isEqualTo(handles);
    }

    private static SamplingRequest endless(Passage prompt, int tokens) {
        var ending = new SamplingRequest.Ending(tokens, List.of(), false);
        return new SamplingRequest(prompt, 1, ending, PLAIN, tokens, SamplingRequest.UNGUIDED, 0, 0);
    }

    private static void finish(Sampler sampler) {
        while (!sampler.idle()) {
            sampler.step();
        }
    }
}
