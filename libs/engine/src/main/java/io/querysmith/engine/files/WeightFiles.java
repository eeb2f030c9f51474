package io.querysmith.engine.files;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.querysmith.engine.ModelException;
import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import io.querysmith.engine.tensor.Torch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A model's weights, in one safetensors file or in the shards that an index lists. */
public final class WeightFiles {
    public static final String SINGLE_FILE = "model.safetensors";
    public static final String INDEX_FILE = SINGLE_FILE + ".index.json";

    private static final Pattern PICKLED = Pattern.compile(".*\\.(bin|pt|pth|ckpt)");
    private static final Pattern SHARD_NAME = Pattern.compile("[^/\\\\]+\\.safetensors");

    private final Path folder;
    private final List<String> fileNames;
    private final Map<String, Safetensors> fileByTensor = new TreeMap<>();

    record Index(@JsonProperty(required = true) Map<String, String> weightMap) {}

    private WeightFiles(Path folder, List<String> shards, List<String> fileNames) {
        this.folder = folder;
        this.fileNames = fileNames;
        for (String shard : shards) {
            Safetensors file = Safetensors.open(folder.resolve(shard));
            file.names().forEach(name -> fileByTensor.put(name, file));
        }
    }

    /** Checks that every file is there and whole, and reads no weight. */
    public static WeightFiles open(Path folder) {
        if (Files.exists(folder.resolve(SINGLE_FILE)) || !Files.exists(folder.resolve(INDEX_FILE))) {
            refusePickled(folder, SINGLE_FILE);
            return new WeightFiles(folder, List.of(SINGLE_FILE), List.of(SINGLE_FILE));
        }
        List<String> shards = shardsIn(folder.resolve(INDEX_FILE));
        for (String shard : shards) {
            if (!Files.isRegularFile(folder.resolve(shard))) {
                throw new ModelException("%s lacks the shard %s, which %s lists. Download or copy it again."
                        .formatted(folder, shard, INDEX_FILE));
            }
        }
        return new WeightFiles(
                folder,
                shards,
                Stream.concat(shards.stream(), Stream.of(INDEX_FILE)).toList());
    }

    /** The files that an index names, which must lie beside it. */
    public static List<String> shardsIn(Path indexFile) {
        Map<String, String> shardByTensor =
                JsonFile.read(indexFile, Index.class).weightMap();
        List<String> shards = shardByTensor.values().stream()
                .map(String::valueOf)
                .distinct()
                .sorted()
                .toList();
        for (String shard : shards) {
            if (!SHARD_NAME.matcher(shard).matches()) {
                throw new ModelException(
                        "%s lists '%s', which is not a safetensors file beside it.".formatted(indexFile, shard));
            }
        }
        return shards;
    }

    /** Unpickling runs whatever code a file holds, so a folder with such weights in place of the wanted is refused. */
    public static void refusePickled(Path folder, String wanted) {
        if (Files.exists(folder.resolve(wanted))) {
            return;
        }
        try (Stream<Path> files = Files.list(folder)) {
            Optional<Path> pickled = files.filter(file ->
                            PICKLED.matcher(file.getFileName().toString()).matches())
                    .min(Comparator.naturalOrder());
            if (pickled.isPresent()) {
                throw new ModelException(("%s holds pickled weights, which can run code and are never opened."
                                + " Save them as %s with save_pretrained.")
                        .formatted(pickled.get(), wanted));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The shards and their index, or the single file. */
    public List<String> fileNames() {
        return fileNames;
    }

    /** How many numbers the tensors with matching names hold. */
    public long count(Predicate<String> names) {
        return fileByTensor.entrySet().stream()
                .filter(tensor -> names.test(tensor.getKey()))
                .mapToLong(tensor -> tensor.getValue().elements(tensor.getKey()))
                .sum();
    }

    public boolean has(String name) {
        return fileByTensor.containsKey(storedName(name));
    }

    /** See {@link Safetensors#map}. */
    public Tensor map(Scope scope, String name, List<Long> shape, Dtype wanted) {
        return fileOf(name).map(scope, storedName(name), shape, wanted);
    }

    /** See {@link Safetensors#copy}. */
    public Tensor copy(Scope scope, String name, List<Long> shape) {
        return fileOf(name).copy(scope, storedName(name), shape);
    }

    /** See {@link Safetensors#overwrite}. */
    public void overwrite(Torch torch, String name, Tensor values) {
        fileOf(name).overwrite(torch, storedName(name), values);
    }

    /** A model that was saved without its head lacks the first part of each name, and early BERTs name their norms otherwise. */
    private String storedName(String name) {
        String early = name.replace("LayerNorm.weight", "LayerNorm.gamma").replace("LayerNorm.bias", "LayerNorm.beta");
        return Stream.of(name, early)
                .flatMap(whole -> Stream.of(whole, whole.substring(whole.indexOf('.') + 1)))
                .filter(fileByTensor::containsKey)
                .findFirst()
                .orElse(name);
    }

    private Safetensors fileOf(String name) {
        Safetensors file = fileByTensor.get(storedName(name));
        if (file == null) {
            throw new ModelException(
                    "%s has no tensor %s. Use weights that match their configuration.".formatted(folder, name));
        }
        return file;
    }
}
