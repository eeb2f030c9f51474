package io.querysmith.contracts.run;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.json.JsonProblems;
import io.querysmith.contracts.search.TermsMode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** How a run collects its training data and trains on it. */
public record Recipe(Terms terms, Collect collect, Hyperparameters training) {
    private static final Map<String, Recipe> BUILT_IN = Map.of(
            "quick",
            new Recipe(
                    new Terms(TermsMode.EXPAND, 12),
                    new Collect(0, 1.0),
                    new Hyperparameters(3, 16, 1, 1e-3, Hyperparameters.Schedule.LINEAR, 20, 0.01, 1.0, 16, 32)));

    public static final String DEFAULT_NAME = "quick";

    public static Set<String> names() {
        return new TreeSet<>(BUILT_IN.keySet());
    }

    public static Recipe named(String name) {
        Recipe recipe = BUILT_IN.get(name);
        if (recipe == null) {
            throw new InvalidInputException("There is no recipe '" + name + "'. Use " + String.join(", ", names())
                    + ", or give your own settings.");
        }
        return recipe;
    }

    /** Reads what a user gave: a built-in recipe's name, or an object of settings that differ from the default. */
    public static Recipe of(JsonNode given) {
        if (given.isTextual()) {
            return named(given.asText());
        }
        if (!given.isObject()) {
            throw new InvalidInputException(
                    "A recipe is a name or an object of settings, such as training: {epochs: 2}.");
        }
        ObjectMapper mapper = Json.mapper();
        try {
            JsonNode merged = mapper.readerForUpdating(mapper.valueToTree(named(DEFAULT_NAME)))
                    .readValue(given);
            return mapper.reader()
                    .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .treeToValue(merged, Recipe.class);
        } catch (JsonProcessingException e) {
            throw new InvalidInputException("In the recipe, " + JsonProblems.describe(e) + ".", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The settings of the {@code terms} policy. */
    public record Terms(TermsMode mode, int maxTokens) {
        public Terms {
            Bounds.between("max_tokens", maxTokens, 1, 256);
        }
    }

    /**
     * The queries that are tried for each training question, beside hindsight's.
     *
     * @param samples how many the starting model writes
     */
    public record Collect(int samples, double temperature) {
        public Collect {
            Bounds.between("samples", samples, 0, 64);
            Bounds.between("temperature", temperature, 0, 2);
        }
    }
}
