package io.querysmith.trainer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A random Qwen3 and Qwen3-VL with their real chat templates, which transformers makes. */
public final class TinyFamilies {
    public static final String QWEN3 = "qwen3";
    public static final String QWEN3_VL = "qwen3_vl";

    private static final Path CHECKOUT = Path.of(System.getProperty("querysmith.checkout"));

    private TinyFamilies() {}

    /** Does nothing if they are there. */
    public static void saveInto(Path modelsFolder) {
        if (Files.notExists(modelsFolder.resolve(QWEN3_VL))) {
            String environment =
                    outputOf(CHECKOUT.resolve("tests/python/install").toString());
            outputOf(
                    environment + "/bin/python",
                    CHECKOUT.resolve("libs/engine/src/test/python/tiny_models.py")
                            .toString(),
                    modelsFolder.toString(),
                    QWEN3,
                    QWEN3_VL);
        }
    }

    private static String outputOf(String... command) {
        var builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("HF_HUB_OFFLINE", "1");
        try {
            Process process = builder.start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(process.onExit().join().exitValue()).as(command[0]).isZero();
            return output.strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
