package io.querysmith.cli;

import static java.util.stream.Collectors.joining;

import io.querysmith.contracts.json.WireName;
import java.util.List;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an option's value as one of an enum's lower-case names, and refuses any other by name. */
final class Choice<T extends WireName> implements ITypeConverter<T> {

    private final List<T> choices;

    Choice(T[] choices) {
        this.choices = List.of(choices);
    }

    @Override
    public T convert(String given) {
        return choices.stream()
                .filter(choice -> choice.wireName().equalsIgnoreCase(given))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException("'%s' is not available. Use %s."
                        .formatted(
                                given, choices.stream().map(WireName::wireName).collect(joining(" or ")))));
    }
}
