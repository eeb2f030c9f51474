package io.querysmith.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.Ids;
import io.querysmith.testdata.Golden;
import io.querysmith.tests.Checkout;
import io.querysmith.tests.CommandLine;
import io.querysmith.tests.NativeApi;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;

/** A home that version 0.1.0 made, and what its API answered. Every later version must migrate it and answer the same. */
public final class OldHome {

    private static final Path RECORDED = Checkout.ROOT.resolve("tests/src/test/resources/homes/0.1.0");

    /** Scores are sums of floats. */
    private static final double TOLERANCE = 1e-5;

    private OldHome() {}

    /** Before the platform's first start, and before anything else is put into its home. */
    public static void restoreInto(CommandLine querysmith) throws IOException, InterruptedException {
        querysmith.run("restore", RECORDED.resolve("home.tar.zst")).succeeded();
    }

    /** The platform is running. It may hold more by now, up to a hundred things of a kind. */
    public static void assertWhole(CommandLine querysmith) throws IOException, InterruptedException {
        var operator = new Requests(NativeApi.of(querysmith));
        assertThat(Golden.read(RECORDED.resolve("answers.jsonl"))).isNotEmpty().allSatisfy(recorded -> {
            Requests caller = recorded.hasNonNull("key")
                    ? operator.withKey(recorded.get("key").asText())
                    : operator;
            String path = recorded.get("path").asText();
            if (recorded.has("sha256")) {
                assertThat(HexFormat.of().formatHex(Ids.sha256().digest(caller.send(200, "GET", path, null))))
                        .as(path)
                        .isEqualTo(recorded.get("sha256").asText());
            } else {
                JsonNode answer = caller.json(recorded.has("body") ? "POST" : "GET", path, recorded.get("body"));
                assertThat(holds(answer, recorded.get("answer")))
                        .as("%s answers %s", path, answer)
                        .isTrue();
            }
        });
    }

    /** An object may have gained fields, and an array items. */
    private static boolean holds(JsonNode now, JsonNode then) {
        if (then.isObject()) {
            return then.propertyStream().allMatch(field -> holds(now.path(field.getKey()), field.getValue()));
        }
        if (then.isArray()) {
            return now.isArray()
                    && then.valueStream().allMatch(item -> now.valueStream().anyMatch(each -> holds(each, item)));
        }
        return then.isFloatingPointNumber()
                ? now.isNumber() && Math.abs(now.asDouble() - then.asDouble()) < TOLERANCE
                : then.equals(now);
    }
}
