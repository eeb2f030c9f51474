package io.querysmith.engine.files;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.engine.ModelException;
import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import io.querysmith.engine.tensor.Torch;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** A safetensors file whose tensors are mapped, not read. DJL's reader copies everything and stops at 2 GB. */
public final class Safetensors {
    static final Script OPS = new Script(Safetensors.class, "safetensors.torchscript");
    private static final int MAX_HEADER_BYTES = 100_000_000;

    private final Path file;
    private final long dataStart;
    private final Map<String, SafetensorsEntry> entries;

    private Safetensors(Path file, long dataStart, Map<String, SafetensorsEntry> entries) {
        this.file = file;
        this.dataStart = dataStart;
        this.entries = entries;
    }

    /** Reads the header and checks the file's length, since touching a mapping past the end kills the process. */
    public static Safetensors open(Path file) {
        JsonFile.requirePresent(file);
        try (InputStream content = Files.newInputStream(file)) {
            byte[] prefix = Arrays.copyOf(content.readNBytes(Long.BYTES), Long.BYTES);
            long headerBytes =
                    ByteBuffer.wrap(prefix).order(ByteOrder.LITTLE_ENDIAN).getLong();
            if (headerBytes <= 0 || headerBytes > MAX_HEADER_BYTES) {
                throw damaged(file, "it is not in the safetensors format");
            }
            long dataStart = Long.BYTES + headerBytes;
            requireLength(file, dataStart);
            Map<String, SafetensorsEntry> entries = parse(file, content.readNBytes((int) headerBytes));
            requireLength(
                    file,
                    dataStart
                            + entries.values().stream()
                                    .mapToLong(SafetensorsEntry::end)
                                    .max()
                                    .orElse(0));
            return new Safetensors(file, dataStart, entries);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(entries.keySet());
    }

    long elements(String name) {
        return Objects.requireNonNull(entries.get(name), name).elements();
    }

    /** The named tensor, which must have the given shape. It is copied only if its type, alignment or device demands it. */
    public Tensor map(Scope scope, String name, List<Long> shape, Dtype wanted) {
        SafetensorsEntry entry = entries.get(name);
        if (entry == null) {
            throw new ModelException(
                    "%s has no tensor %s. Use weights that match their configuration.".formatted(file, name));
        }
        if (!entry.shape().equals(shape)) {
            throw new ModelException(
                    "%s holds %s with shape %s, but the model needs %s. Use weights made for this model."
                            .formatted(file, name, entry.shape(), shape));
        }
        Dtype stored = dtypeOf(name, entry);
        if (entry.end() - entry.start() != entry.elements() * stored.bytes()) {
            throw damaged(file, "the size of " + name + " does not fit its shape");
        }
        long[] sizes = shape.stream().mapToLong(Long::longValue).toArray();
        return scope.call(
                OPS,
                "map_tensor",
                file.toString(),
                dataStart + entry.start(),
                dataStart + entry.end(),
                stored,
                stored.bytes(),
                sizes,
                wanted,
                scope.device());
    }

    /** As {@link #map}, but in fp32 and in memory of its own, so that it outlives changes to the file. */
    public Tensor copy(Scope scope, String name, List<Long> shape) {
        return scope.keepResult(inner -> inner.call(OPS, "copy", map(inner, name, shape, Dtype.F32)));
    }

    /** Replaces the named tensor in the file with one of the same shape, rounded to the type that is stored. */
    public void overwrite(Torch torch, String name, Tensor values) {
        SafetensorsEntry entry = Objects.requireNonNull(entries.get(name), name);
        try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
            out.position(dataStart + entry.start());
            TensorBytes.write(torch, values, dtypeOf(name, entry), Channels.newOutputStream(out));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Dtype dtypeOf(String name, SafetensorsEntry entry) {
        return Arrays.stream(Dtype.values())
                .filter(dtype -> dtype.name().equals(entry.dtype()))
                .findFirst()
                .orElseThrow(() -> new ModelException("%s holds %s as %s. Use weights in one of %s."
                        .formatted(file, name, entry.dtype(), List.of(Dtype.values()))));
    }

    private static Map<String, SafetensorsEntry> parse(Path file, byte[] header) throws IOException {
        Map<String, SafetensorsEntry> entries = new TreeMap<>();
        try {
            for (Map.Entry<String, JsonNode> field :
                    JsonFile.MAPPER.readTree(header).properties()) {
                if (!field.getKey().equals(SafetensorsEntry.METADATA_KEY)) {
                    entries.put(field.getKey(), JsonFile.MAPPER.treeToValue(field.getValue(), SafetensorsEntry.class));
                }
            }
        } catch (JsonProcessingException e) {
            throw damaged(file, "its header cannot be read (" + e.getOriginalMessage() + ")");
        }
        return entries;
    }

    private static void requireLength(Path file, long needed) throws IOException {
        long length = Files.size(file);
        if (length < needed) {
            throw damaged(file, "it is truncated, with %d of at least %d bytes".formatted(length, needed));
        }
    }

    private static ModelException damaged(Path file, String how) {
        return new ModelException("%s is damaged: %s. Delete it, then download or copy it again.".formatted(file, how));
    }
}
