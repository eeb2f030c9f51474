package io.querysmith.gateway.job;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.run.JobData;
import io.querysmith.contracts.topic.TrainingFiles;
import io.querysmith.gateway.file.StoredFiles;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.kit.blob.BlobStore;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Set;

/** A job's own copies of its files, so that an upload can be deleted or a set replaced while the job waits. */
@ApplicationScoped
class JobInputs {
    private static final String FOLDER = "job-files/";

    private final StoredFiles files;
    private final MixingSets sets;
    private final BlobStore blobs;

    JobInputs(StoredFiles files, MixingSets sets, BlobStore blobs) {
        this.files = files;
        this.sets = sets;
        this.blobs = blobs;
    }

    JobData copy(JobOrder.Data data) {
        // All are looked for first, so that a refusal leaves no copies.
        List<TrainingFiles.Upload> training = find(data.training());
        List<TrainingFiles.Upload> validation = find(data.validation());
        List<JobData.Mix> mixes = data.mixes().entrySet().stream()
                .map(mix -> new JobData.Mix(sets.require(mix.getKey()), mix.getValue()))
                .toList();
        return new JobData(
                data.layout(),
                training.stream().map(this::copy).toList(),
                validation.stream().map(this::copy).toList(),
                data.holdOut(),
                mixes.stream()
                        .map(mix -> new JobData.Mix(copy(mix.set()), mix.ratio()))
                        .toList());
    }

    void discard(JobData copies) {
        copies.files().forEach(copy -> blobs.delete(copy.blob()));
    }

    private List<TrainingFiles.Upload> find(JobOrder.FileIds named) {
        if (Set.copyOf(named.ids()).size() < named.ids().size()) {
            throw ApiException.invalid(named.field(), "'%s' names a file twice.".formatted(named.field()));
        }
        return named.ids().stream()
                .map(id -> files.forTuning(named.field(), id))
                .toList();
    }

    private TrainingFiles.Upload copy(TrainingFiles.Upload original) {
        String key = FOLDER + Ids.random("copy");
        blobs.copy(original.blob(), key);
        return new TrainingFiles.Upload(original.name(), key);
    }
}
