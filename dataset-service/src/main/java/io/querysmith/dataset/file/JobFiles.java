package io.querysmith.dataset.file;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.JobData;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.topic.TrainingFiles;
import io.querysmith.formats.training.ChatFiles;
import io.querysmith.formats.training.ChatRow;
import io.querysmith.formats.training.ImageStore;
import io.querysmith.kit.blob.BlobStore;
import java.util.List;
import java.util.function.Consumer;

/** Reads all the files of a tuning job. */
record JobFiles(BlobStore blobs, ImageStore images, ChatFiles.Limits limits, Consumer<String> warn) {
    JobRows read(JobData data, TrainingPlan plan) {
        JobRows rows = ownRows(data, plan);
        for (JobData.Mix mix : data.mixes()) {
            rows = rows.mixing(rowsOf(List.of(mix.set()), reader(data, plan)), mix.ratio(), plan.seed());
        }
        if (plan.hyperparameters().tuning().trainsVision() && !rows.showImages()) {
            throw new InvalidInputException("No row has an image, so the vision tower would learn nothing. Freeze it.");
        }
        long leaked = rows.leaked();
        if (leaked > 0) {
            warn.accept("%d of the %d validation rows are also trained on."
                    .formatted(leaked, rows.validation().size()));
        }
        return rows;
    }

    private JobRows ownRows(JobData data, TrainingPlan plan) {
        ChatFiles reader = reader(data, plan);
        List<ChatRow> training = rowsOf(data.training(), reader);
        return data.validation().isEmpty() && data.holdOut() != null
                ? JobRows.holdingOut(training, data.holdOut(), plan.seed())
                : new JobRows(training, rowsOf(data.validation(), reader), List.of());
    }

    private ChatFiles reader(JobData data, TrainingPlan plan) {
        return new ChatFiles(data.layout(), plan.objective(), images, limits, warn);
    }

    private List<ChatRow> rowsOf(List<TrainingFiles.Upload> files, ChatFiles reader) {
        return files.stream()
                .flatMap(file -> blobs.read(file.blob(), in -> reader.read(in, file.name())).stream())
                .toList();
    }
}
