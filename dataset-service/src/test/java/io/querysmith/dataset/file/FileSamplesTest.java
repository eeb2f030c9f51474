package io.querysmith.dataset.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.MaskStrategy;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.run.WeightScheme;
import io.querysmith.contracts.topic.TrainingFiles;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.formats.training.TrainingData;
import io.querysmith.formats.training.TrainingFile;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FileSamplesTest {
    private static final Objective WEIGHTED = new Objective.Sft(MaskStrategy.ASSISTANT, WeightScheme.RANK_SQ);

    @Test
    void rowsBecomeOneBatchOfWeightedSamplesWithTheHeldOutOnesLast() {
        var plan = new TrainingPlan("default", 1, Recipe.named("drag").training(), WEIGHTED, 64, "run");
        var files = new TrainingFiles("batch", "run", plan, new TrainingFiles.Upload("train", "blob"), null);
        TrainingData data = TrainingData.of(file("train", "Why?", 0.5), Optional.of(file("val", "How?", 1)), WEIGHTED);

        List<TrainingSample> samples = FileSamples.of(files, data);

        assertThat(samples).map(TrainingSample::questionId).containsExactly("train:1", "val:1");
        assertThat(samples).map(TrainingSample::question).containsExactly("Why?", "How?");
        assertThat(samples).map(TrainingSample::weight).containsExactly(0.25, 1.0);
        assertThat(samples).map(TrainingSample::heldOut).containsExactly(false, true);
        assertThat(samples)
                .map(TrainingSample::batch)
                .containsOnly(new Batch("batch", "run", 2, "blob", new Purpose.Finetune(plan)));
    }

    private static TrainingFile file(String name, String question, double score) {
        String row = Json.write(Map.of("input", "Question: " + question, "output", "because", "rank_score", score));
        return TrainingFile.read(new ByteArrayInputStream(row.getBytes(UTF_8)), name, WEIGHTED);
    }
}
