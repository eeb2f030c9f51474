package io.querysmith.contracts.topic;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.querysmith.contracts.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the published schemas to the record classes, and both to what each version has really sent. */
class TopicDocumentsTest {

    private static final Path CHECKOUT = Path.of(System.getProperty("querysmith.checkout"));
    private static final Path DOCUMENTS = CHECKOUT.resolve("docs/topics");
    private static final Path RECORDED = CHECKOUT.resolve("libs/contracts/src/test/resources/recorded");
    private static final String REGENERATE =
            "mvn test -Dquick -pl libs/contracts -Dtest=TopicDocumentsTest -Dregenerate";

    private static TopicSchemas schemas;

    @BeforeAll
    static void readComments() throws IOException {
        schemas = new TopicSchemas(new Javadocs(CHECKOUT.resolve("libs/contracts/src/main/java")));
        if (Boolean.getBoolean("regenerate")) {
            var layout = new DefaultPrettyPrinter(
                    Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER));
            for (Topic<?> topic : Topic.all()) {
                Files.writeString(
                        fileOf(topic), Json.mapper().writer(layout).writeValueAsString(schemas.of(topic)) + "\n");
            }
        }
    }

    static Stream<Topic<?>> topics() {
        return Topic.all().stream();
    }

    @ParameterizedTest
    @MethodSource("topics")
    void thePublishedSchemaIsThatOfTheRecord(Topic<?> topic) throws IOException {
        assertThat(published(topic))
                .withFailMessage(
                        "%s differs from its record or that one's comments. Run: %s", fileOf(topic), REGENERATE)
                .isEqualTo(schemas.of(topic));
    }

    @ParameterizedTest
    @MethodSource("topics")
    void everyRecordedMessageIsStillReadWhole(Topic<?> topic) throws IOException {
        assertThat(recorded(topic)).isNotEmpty().allSatisfy(message -> {
            String again = Json.write(Json.read(message.toString(), topic.type()));
            assertThat(leaves(Json.read(again, JsonNode.class), ""))
                    .containsAll(leaves(message, "").toList());
        });
    }

    @ParameterizedTest
    @MethodSource("topics")
    void theSchemaAcceptsEveryRecordedMessageAndNamesAllItsFields(Topic<?> topic) throws IOException {
        JsonSchema open = validator(published(topic));
        JsonSchema closed = validator(refusingUnknownFields(published(topic)));

        assertThat(recorded(topic)).isNotEmpty().allSatisfy(message -> {
            assertThat(closed.validate(message)).isEmpty();
            assertThat(open.validate(message.deepCopy().put("of_a_later_version", 1)))
                    .isEmpty();
            assertThat(open.validate(message.deepCopy().without("id"))).isNotEmpty();
        });
    }

    @Test
    void everyTypeHasBeenRecorded() throws IOException {
        Set<String> types = new TreeSet<>();
        Set<String> seen = new TreeSet<>();
        for (Topic<?> topic : Topic.all()) {
            published(topic).findValues("const").forEach(type -> types.add(type.asText()));
            recorded(topic).forEach(message -> seen.addAll(message.findValuesAsText("type")));
        }

        assertThat(seen).as("Add a message of each new type to %s", RECORDED).containsAll(types);
    }

    @Test
    void theAsyncApiDocumentGivesEachTopicItsSchema() throws IOException {
        JsonNode document =
                new YAMLMapper().readTree(DOCUMENTS.resolve("asyncapi.yaml").toFile());

        assertThat(document.get("channels").findValuesAsText("address"))
                .containsExactlyElementsOf(topics().map(Topic::name).toList());
        assertThat(topics()).allSatisfy(topic -> {
            String channel = "/channels/" + topic.name();
            assertThat(document.at(channel + "/messages/record/payload/schema/$ref")
                            .asText())
                    .isEqualTo("./" + fileOf(topic).getFileName());
            assertThat(document.get("operations").findValuesAsText("$ref")).contains("#" + channel);
        });
    }

    private static JsonNode refusingUnknownFields(JsonNode schema) {
        Stream.concat(Stream.of(schema), schema.path("definitions").valueStream())
                .filter(type -> type.has("properties"))
                .forEach(type -> ((ObjectNode) type).put("additionalProperties", false));
        return schema;
    }

    /** Each value that is no object or array, with its place. */
    private static Stream<String> leaves(JsonNode value, String place) {
        if (value.isObject()) {
            return value.propertyStream().flatMap(field -> leaves(field.getValue(), place + "/" + field.getKey()));
        }
        if (value.isArray()) {
            return IntStream.range(0, value.size())
                    .boxed()
                    .flatMap(index -> leaves(value.get(index), place + "/" + index));
        }
        return value.isNull() ? Stream.empty() : Stream.of(place + "=" + value);
    }

    private static List<ObjectNode> recorded(Topic<?> topic) throws IOException {
        List<ObjectNode> messages = new ArrayList<>();
        try (Stream<Path> files = Files.find(RECORDED, 2, (path, _) -> path.endsWith(topic.name() + ".jsonl"))) {
            for (Path file : files.toList()) {
                Files.readAllLines(file).forEach(line -> messages.add(Json.read(line, ObjectNode.class)));
            }
        }
        return messages;
    }

    private static JsonNode published(Topic<?> topic) throws IOException {
        return Json.mapper().readTree(fileOf(topic).toFile());
    }

    private static Path fileOf(Topic<?> topic) {
        return DOCUMENTS.resolve(topic.name() + ".schema.json");
    }

    private static JsonSchema validator(JsonNode schema) {
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(schema);
    }
}
