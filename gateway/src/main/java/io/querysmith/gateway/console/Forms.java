package io.querysmith.gateway.console;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.WireName;
import io.querysmith.formats.file.UserFile;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** Reads the fields of the console's forms, where an empty one means the default. */
public final class Forms {
    private Forms() {}

    public static @Nullable String text(@Nullable String field) {
        return field == null || field.isBlank() ? null : field.strip();
    }

    public static <T extends WireName> @Nullable T choice(T[] choices, @Nullable String field) {
        return text(field) == null
                ? null
                : Stream.of(choices)
                        .filter(choice -> choice.wireName().equals(field))
                        .findFirst()
                        .orElseThrow(
                                () -> new InvalidInputException("'%s' is not one of the choices.".formatted(field)));
    }

    /** A browser sends a field with no file as a file with no name. */
    public static List<UserFile> files(List<FileUpload> uploads) {
        return uploads.stream()
                .filter(upload -> text(upload.fileName()) != null)
                .map(upload -> new UserFile(
                        upload.fileName(),
                        upload.fileName(),
                        upload.size(),
                        () -> Files.newInputStream(upload.uploadedFile())))
                .toList();
    }
}
