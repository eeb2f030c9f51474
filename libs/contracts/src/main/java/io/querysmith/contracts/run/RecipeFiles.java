package io.querysmith.contracts.run;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.json.JsonProblems;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Lays a user's settings over the built-in recipes, which are YAML files of the same form. */
final class RecipeFiles {
    private static final List<String> NAMES = List.of("best", "drag", Recipe.DEFAULT_NAME);
    private static final String EXTENDS = "extends";

    private RecipeFiles() {}

    static Set<String> names() {
        return new TreeSet<>(NAMES);
    }

    static Recipe read(JsonNode given) {
        ObjectNode settings = given.isTextual() ? builtIn(given.asText()) : extended(given);
        fillStages(settings.path("stages"));
        Recipe recipe;
        try {
            recipe = Json.mapper()
                    .reader()
                    .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .treeToValue(settings, Recipe.class);
        } catch (JsonProcessingException e) {
            throw new InvalidInputException("In the recipe, " + JsonProblems.describe(e) + ".", e);
        }
        if (recipe.training().tuning().method() == Tuning.Method.FULL) {
            refuseLoraSettings(given.path("training"));
        }
        return recipe;
    }

    private static ObjectNode builtIn(String name) {
        if (!NAMES.contains(name)) {
            throw new InvalidInputException("There is no recipe '" + name + "'. Use " + String.join(", ", NAMES)
                    + ", or give your own settings.");
        }
        ObjectNode settings = file(name);
        return settings.has(EXTENDS) ? extended(settings) : settings;
    }

    private static ObjectNode extended(JsonNode given) {
        if (!(given.deepCopy() instanceof ObjectNode settings)) {
            throw new InvalidInputException(
                    "A recipe is a name or an object of settings, such as training: {epochs: 2}.");
        }
        ObjectNode base =
                builtIn(settings.has(EXTENDS) ? settings.remove(EXTENDS).asText() : Recipe.DEFAULT_NAME);
        removeStages(base.path("stages"), settings.path("stages"));
        return overlay(base, settings);
    }

    /** A stage that is set to null is left out. One that the base lacks is probably misspelt. */
    private static void removeStages(JsonNode inherited, JsonNode given) {
        given.properties().removeIf(stage -> {
            if (stage.getValue().isNull() && ((ObjectNode) inherited).remove(stage.getKey()) == null) {
                throw new InvalidInputException(
                        "In the recipe, there is no 'stages.%s' to leave out.".formatted(stage.getKey()));
            }
            return stage.getValue().isNull();
        });
    }

    private static void fillStages(JsonNode stages) {
        if (!(stages instanceof ObjectNode byName) || byName.isEmpty()) {
            throw new InvalidInputException(
                    "In the recipe, 'stages' must name at least one, as in stages: {rl: {type: rl}}.");
        }
        ObjectNode defaults = file("stage-defaults");
        for (Map.Entry<String, JsonNode> stage : byName.properties()) {
            if (!stage.getKey().matches("[\\w-]{1,40}")) {
                throw new InvalidInputException(
                        "In the recipe, the stage '%s' must be named with up to 40 letters, digits and hyphens."
                                .formatted(stage.getKey()));
            }
            if (!(defaults.get(stage.getValue().path("type").asText()) instanceof ObjectNode usual)) {
                throw new InvalidInputException(
                        "In the recipe, 'stages.%s.type' must be sft, dpo or rl.".formatted(stage.getKey()));
            }
            stage.setValue(overlay(usual.deepCopy(), stage.getValue()));
        }
    }

    /** Objects are merged, and anything else, a list too, is replaced. */
    private static ObjectNode overlay(ObjectNode base, JsonNode changes) {
        changes.forEachEntry((name, value) -> base.set(
                name, base.get(name) instanceof ObjectNode inner && value.isObject() ? overlay(inner, value) : value));
        return base;
    }

    private static void refuseLoraSettings(JsonNode training) {
        for (String setting : List.of("lora_rank", "lora_alpha", "lora_dropout")) {
            if (training.has(setting)) {
                throw new InvalidInputException(
                        "In the recipe, 'training.%s' has no effect, since the method 'full' trains no adapter."
                                .formatted(setting));
            }
        }
    }

    private static ObjectNode file(String name) {
        try (InputStream in = requireNonNull(Recipe.class.getResourceAsStream("/recipes/" + name + ".yaml"))) {
            return new YAMLMapper().readValue(in, ObjectNode.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
