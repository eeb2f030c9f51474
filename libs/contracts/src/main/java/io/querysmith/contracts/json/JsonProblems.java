package io.querysmith.contracts.json;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import io.querysmith.contracts.InvalidInputException;
import java.util.Arrays;
import java.util.Optional;

/** Says what is wrong with a JSON or YAML value in the user's terms, without Java's class names. */
public final class JsonProblems {
    private JsonProblems() {}

    public static String describe(JsonProcessingException problem) {
        if (!(problem instanceof JsonMappingException mapping)) {
            return "it is malformed: "
                    + problem.getOriginalMessage().lines().findFirst().orElse("");
        }
        String field = field(mapping).map(name -> "'" + name + "'").orElse("the value");
        return switch (mapping) {
            case UnrecognizedPropertyException e -> field + " is unknown; the fields are " + knownFields(e);
            case ValueInstantiationException e
            when e.getCause() instanceof InvalidInputException cause -> String.valueOf(cause.getMessage());
            case InvalidNullException _ -> field + " must not be null";
            case InvalidFormatException e
            when e.getTargetType().isEnum() ->
                field + " is '" + e.getValue() + "', but must be one of " + choices(e.getTargetType());
            case InvalidTypeIdException e -> field + " has the unknown type '" + e.getTypeId() + "'";
            case MismatchedInputException e
            when e.getOriginalMessage().startsWith("Missing required") -> field + " is missing";
            case MismatchedInputException _ -> field + " has the wrong type";
            default -> field + " is malformed";
        };
    }

    /** The path of the field at fault, such as {@code recipe.training.epochs}. */
    public static Optional<String> field(JsonProcessingException problem) {
        if (!(problem instanceof JsonMappingException mapping)) {
            return Optional.empty();
        }
        String path = mapping.getPath().stream()
                .map(step -> step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
                .collect(joining());
        return path.isEmpty() ? Optional.empty() : Optional.of(path.replaceFirst("^\\.", ""));
    }

    private static String knownFields(UnrecognizedPropertyException problem) {
        return problem.getKnownPropertyIds().stream()
                .map(String::valueOf)
                .sorted()
                .collect(joining(", "));
    }

    private static String choices(Class<?> type) {
        return Arrays.stream(type.getEnumConstants())
                .map(choice -> Json.mapper().convertValue(choice, String.class))
                .collect(joining(", "));
    }
}
