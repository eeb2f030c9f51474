package io.querysmith.tests;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.topic.Checkpoint;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Looks into a PEFT folder without the engine. */
final class SavedAdapter {
    private SavedAdapter() {}

    /** LoRA's B matrices start at zero, and stay there unless a gradient reaches them. */
    static List<String> trainedMatrices(Path folder) throws IOException {
        byte[] file = Files.readAllBytes(folder.resolve(Checkpoint.ADAPTER_WEIGHTS));
        int headerLength =
                (int) ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getLong();
        JsonNode header = Json.mapper().readTree(file, Long.BYTES, headerLength);
        return header.propertyStream()
                .filter(tensor -> tensor.getKey().contains("lora_B"))
                .filter(tensor -> IntStream.range(
                                tensor.getValue().at("/data_offsets/0").asInt(),
                                tensor.getValue().at("/data_offsets/1").asInt())
                        .anyMatch(offset -> file[Long.BYTES + headerLength + offset] != 0))
                .map(Map.Entry::getKey)
                .toList();
    }
}
