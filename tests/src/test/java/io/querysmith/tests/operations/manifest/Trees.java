package io.querysmith.tests.operations.manifest;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.json.Json;
import io.querysmith.tests.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.yaml.snakeyaml.Yaml;

/** Reads YAML and JSON as trees. */
public final class Trees {
    private Trees() {}

    /** Every document of the text, with anchors and merge keys resolved. */
    public static List<JsonNode> parse(String yaml) {
        return StreamSupport.stream(new Yaml().loadAll(yaml).spliterator(), false)
                .map(Json.mapper()::<JsonNode>valueToTree)
                .toList();
    }

    public static JsonNode read(String pathInCheckout) throws IOException {
        return parse(Files.readString(Checkout.ROOT.resolve(pathInCheckout))).getFirst();
    }

    public static Map<String, String> strings(JsonNode object) {
        return object.propertyStream()
                .collect(toMap(Map.Entry::getKey, entry -> entry.getValue().asText()));
    }

    public static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }
}
