package io.querysmith.gateway.modelstudio.serving;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.gateway.deployment.Deployment;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.http.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The body that creates a deployment. */
record DeploymentRequest(Settings given, String model) {
    private static final int LARGEST_CAPACITY = 999;
    private static final List<String> LACKING = List.of("model_version", "enable_thinking", "max_context_length");

    /** The vendor demands some of these, so every program sends them. */
    private static final List<String> OF_HARDWARE_AND_BILLING =
            List.of("plan", "template_id", "deploy_spec", "billing_method", "ptu_capacity");

    static DeploymentRequest of(JsonNode body) {
        var given = new Settings("", body);
        given.refuseAny(LACKING);
        return new DeploymentRequest(
                given,
                Given.name(
                        "model_name",
                        Given.part("'model_name'", given.text("model_name").orElse(null))));
    }

    static Optional<Integer> capacityIn(Settings given) {
        return given.whole("capacity", 1, LARGEST_CAPACITY);
    }

    /** The rates that are not given stay as they are. */
    static Deployment.Limits withRates(Settings given, Deployment.Limits limits) {
        return new Deployment.Limits(
                limits.capacity(),
                given.whole("rpm_limit", 1, Integer.MAX_VALUE).orElse(limits.requestsPerMinute()),
                given.whole("tpm_limit", 1, Integer.MAX_VALUE).orElse(limits.tokensPerMinute()));
    }

    String name() {
        String suffix = given.text("suffix").orElse(null);
        if (suffix != null && !suffix.matches("[a-z0-9_-]{1,8}")) {
            throw given.mustBe("suffix", "1 to 8 lower-case letters, digits, _ and -");
        }
        if (Deployment.isName(model)) {
            throw given.mustBe("model_name", "a model, not a deployment");
        }
        return Given.name("model_name", Deployment.nameFor(model, suffix));
    }

    Deployment.Limits limits() {
        return withRates(given, new Deployment.Limits(capacityIn(given).orElse(1), null, null));
    }

    Deployment.Terms terms(String baseModel) {
        return new Deployment.Terms(
                model,
                baseModel,
                given.text("name").map(title -> Given.name("name", title)).orElse(null),
                given.choice("plan", Map.of("mu", "mu", "ptu", "ptu", "lora", "lora"))
                        .orElse(null),
                OF_HARDWARE_AND_BILLING.stream()
                        .filter(given::has)
                        .map("'%s' has no effect: all models share the trainer, and nothing is billed."::formatted)
                        .toList());
    }
}
