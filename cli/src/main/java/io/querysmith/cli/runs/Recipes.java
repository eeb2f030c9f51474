package io.querysmith.cli.runs;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.formats.text.Location;
import io.querysmith.formats.text.TextLines;
import io.querysmith.formats.text.UserFiles;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;

/** Turns the value of {@code --recipe} into what the gateway takes, having checked it as the gateway will. */
final class Recipes {

    private static final YAMLMapper YAML = YAMLMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private Recipes() {}

    static JsonNode resolve(String nameOrFile) {
        if (Recipe.names().contains(nameOrFile)) {
            return new TextNode(nameOrFile);
        }
        if (!Files.exists(Path.of(nameOrFile))) {
            throw new InvalidInputException(
                    "--recipe '%s' is neither a built-in recipe nor a file. Use %s, or a YAML file."
                            .formatted(nameOrFile, String.join(", ", Recipe.names())));
        }
        JsonNode settings = UserFiles.read(Path.of(nameOrFile), Recipes::parse);
        try {
            Recipe.of(settings);
            return settings;
        } catch (InvalidInputException e) {
            throw new InvalidInputException(nameOrFile + ": " + e.getMessage(), e);
        }
    }

    private static JsonNode parse(InputStream input, String name) {
        StringJoiner text = new StringJoiner("\n");
        TextLines.forEach(input, name, (_, line) -> text.add(line));
        try {
            return YAML.readTree(text.toString());
        } catch (JsonProcessingException e) {
            String fault = e.getOriginalMessage().lines().findFirst().orElse("");
            throw new Location(
                            name, e.getLocation() == null ? 1 : e.getLocation().getLineNr())
                    .problem("this is not valid YAML (" + fault + "). Write settings such as training: {epochs: 2}.");
        }
    }
}
