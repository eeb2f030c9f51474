package io.querysmith.engine.tensor;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Wraps TorchScript source in the zip layout of a saved module, which libtorch compiles with no Python. */
final class ScriptArchive {
    /** Older versions select legacy operator schemas. */
    private static final String FORMAT_VERSION = "10\n";

    /** Pickles of an {@code Ops} instance with no state, and of an empty tuple of constants. */
    private static final String MODULE_PICKLE = "\200\002c__torch__\nOps\n)\201}(X\010\0\0\0training\210ub.";

    private static final String CONSTANTS_PICKLE = "\200\002).";

    private static final String CLASS_HEADER = """
            class Ops(Module):
                __parameters__ = []
                __buffers__ = []
                training : bool
            """;

    private ScriptArchive() {}

    static InputStream of(String functions) throws IOException {
        String code = CLASS_HEADER
                + functions.replace("(self,", "(self: __torch__.Ops,").indent(4);
        var archive = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(archive)) {
            add(zip, "version", FORMAT_VERSION);
            add(zip, "data.pkl", MODULE_PICKLE);
            add(zip, "constants.pkl", CONSTANTS_PICKLE);
            add(zip, "code/__torch__.py", code);
        }
        return new ByteArrayInputStream(archive.toByteArray());
    }

    private static void add(ZipOutputStream zip, String name, String content) throws IOException {
        zip.putNextEntry(new ZipEntry("ops/" + name));
        zip.write(content.getBytes(StandardCharsets.ISO_8859_1));
    }
}
