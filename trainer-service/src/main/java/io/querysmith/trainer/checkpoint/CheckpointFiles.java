package io.querysmith.trainer.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.engine.ModelException;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.PeftFolder;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import io.querysmith.kit.fault.Faults;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.file.PathUtils;

/** A checkpoint's files in the blob store. */
@ApplicationScoped
public class CheckpointFiles {
    /** Where whole models are unpacked, within the folder of the user's own. */
    public static final String UNPACKED_FOLDER = ".checkpoints";

    private final BlobStore blobs;

    CheckpointFiles(BlobStore blobs) {
        this.blobs = blobs;
    }

    /** Stores the wanted files of a folder, and returns their names, which are their paths within it. */
    public List<String> store(String checkpointId, ScratchFolder folder, Predicate<String> wanted) {
        List<String> names = folder.files().stream()
                .map(file -> FilenameUtils.separatorsToUnix(
                        folder.path().relativize(file).toString()))
                .filter(wanted)
                .toList();
        names.forEach(name -> blobs.put(
                Checkpoint.blobKey(checkpointId, name),
                Content.ofFile(folder.path().resolve(name))));
        return names;
    }

    public void delete(String checkpointId) {
        blobs.deleteFolder(Checkpoint.blobFolder(checkpointId));
    }

    /** A whole model's folder under {@code root}, from which it can be mapped. It is there whole or not at all. */
    public synchronized Path unpack(StoredCheckpoint model, Path root) {
        Path folder = root.resolve(model.id());

        try {
            WholeFolder.make(folder, draft -> {
                copy(model.id(), model.files(), draft);
                copy(model.id(), List.of(Checkpoint.TRAINED_QUESTIONS), draft);
            });
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The gateway imports an adapter by storing its files, the configuration last. */
    public Optional<String> baseModelOfImported(String checkpointId) {
        return Optional.of(Checkpoint.blobKey(checkpointId, Checkpoint.ADAPTER_CONFIG))
                .filter(blobs::exists)
                .map(key -> blobs.readJson(key, JsonNode.class)
                        .path(Checkpoint.BASE_MODEL_KEY)
                        .asText());
    }

    /** The caller owns the adapter. */
    public Adapter loadAdapter(LanguageModel base, String checkpointId) {
        try (ScratchFolder folder = ScratchFolder.create()) {
            copy(checkpointId, Checkpoint.ADAPTER_FILES, folder.path());
            try {
                return PeftFolder.load(base, folder.path());
            } catch (ModelException e) {
                throw new InvalidInputException(
                        Faults.describe(e).replace(folder.path().toString(), checkpointId), e);
            }
        }
    }

    /** Tells the gateway, through a blob of the run, which questions the run's model must not be measured on. */
    public void publishTrainedQuestions(List<Path> bases, Optional<String> checkpointId, String runId) {
        try (ScratchFolder folder = ScratchFolder.create()) {
            writeTrainedQuestions(bases, checkpointId, List.of(), folder.path());
            blobs.put(
                    RunFiles.blobKey(runId, Checkpoint.TRAINED_QUESTIONS),
                    Content.ofFile(folder.path().resolve(Checkpoint.TRAINED_QUESTIONS)));
        }
    }

    /** Records what a model has been trained on: these questions, its checkpoint's, and those that its bases' folders list. */
    public void writeTrainedQuestions(
            List<Path> bases, Optional<String> checkpointId, List<String> questions, Path folder) {
        Set<String> fingerprints =
                new TreeSet<>(questions.stream().map(Question::fingerprint).toList());
        checkpointId
                .map(id -> Checkpoint.blobKey(id, Checkpoint.TRAINED_QUESTIONS))
                .filter(blobs::exists)
                .map(key -> blobs.read(key, in -> new String(in.readAllBytes(), UTF_8)))
                .ifPresent(text -> text.lines().forEach(fingerprints::add));

        try {
            for (Path base : bases) {
                Path listed = base.resolve(Checkpoint.TRAINED_QUESTIONS);
                if (Files.exists(listed)) {
                    fingerprints.addAll(Files.readAllLines(listed));
                }
            }
            Files.write(folder.resolve(Checkpoint.TRAINED_QUESTIONS), fingerprints);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void copy(String checkpointId, List<String> files, Path folder) {
        for (String file : files) {
            blobs.read(Checkpoint.blobKey(checkpointId, file), content -> {
                Path target = folder.resolve(file);
                PathUtils.createParentDirectories(target);
                return Files.copy(content, target, StandardCopyOption.REPLACE_EXISTING);
            });
        }
    }
}
