package io.querysmith.formats.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** Reads the words in a picture with the program of that name. */
public record Tesseract(Path program, String languages) {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** Each language costs about as much time again. */
    private static final int MOST_LANGUAGES = 3;

    /** The one on {@code PATH}, for {@code QUERYSMITH_OCR_LANGUAGES}, or else for those that it has, if they are few. */
    public static Optional<Tesseract> installed() {
        return Stream.of(Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator, -1))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> Path.of(folder, "tesseract"))
                .filter(Files::isExecutable)
                .findFirst()
                .map(program -> new Tesseract(
                        program,
                        Objects.requireNonNullElseGet(
                                System.getenv("QUERYSMITH_OCR_LANGUAGES"), () -> languagesOf(program))));
    }

    String read(byte[] png) throws IOException {
        Path picture = Files.write(Files.createTempFile("querysmith-scan", ".png"), png);
        try {
            return run(program.toString(), picture.toString(), "stdout", "-l", languages)
                    .strip();
        } finally {
            Files.delete(picture);
        }
    }

    private static String languagesOf(Path program) {
        try {
            List<String> languages = run(program.toString(), "--list-langs")
                    .lines()
                    .skip(1)
                    .filter(language -> !language.equals("osd"))
                    .toList();
            return languages.isEmpty() || languages.size() > MOST_LANGUAGES ? "eng" : String.join("+", languages);
        } catch (IOException _) {
            // Reading a page will fail too, and says why.
            return "eng";
        }
    }

    private static String run(String... command) throws IOException {
        Path folder = Files.createTempDirectory("querysmith-ocr");
        Path out = folder.resolve("out");
        Path errors = folder.resolve("errors");
        var builder = new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(errors.toFile());
        // Its threads spin while they wait, which makes it slower wherever a core is busy.
        builder.environment().put("OMP_THREAD_LIMIT", "1");
        Process process = null;
        try {
            process = builder.start();
            if (!process.waitFor(PATIENCE)) {
                throw new IOException("it took more than %d minutes".formatted(PATIENCE.toMinutes()));
            }
            if (process.exitValue() != 0) {
                throw new IOException(new String(Files.readAllBytes(errors), UTF_8)
                        .lines()
                        .findFirst()
                        .orElse("it failed"));
            }
            return new String(Files.readAllBytes(out), UTF_8);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("it was interrupted", e);
        } finally {
            if (process != null) {
                process.destroyForcibly();
            }
            PathUtils.deleteDirectory(folder);
        }
    }
}
