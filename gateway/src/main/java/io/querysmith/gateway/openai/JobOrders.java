package io.querysmith.gateway.openai;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Cadence;
import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.JobData;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.Tuning;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.http.Settings;
import io.querysmith.gateway.job.JobOrder;
import io.querysmith.gateway.job.JobTerms;
import io.querysmith.gateway.job.StartingModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns OpenAI's request into an order. */
final class JobOrders {
    private static final String SUPERVISED = "supervised";
    private static final String DPO = "dpo";
    private static final String CHECKPOINT_INFIX = ":ckpt-step-";
    private static final Pattern SUFFIX = Pattern.compile("[^:\\p{Cc}]{0,64}");

    private static final double BASE_RATE = 2e-4;
    private static final int USUAL_EPOCHS = 3;
    private static final int USUAL_BATCH_SIZE = 4;
    private static final double USUAL_BETA = 0.1;
    private static final StartingModel.Lora USUAL_ADAPTER = new StartingModel.Lora(16, 32, 0);

    private static final int MOST_PAIRS = 16;
    private static final int LONGEST_KEY = 64;
    private static final int LONGEST_VALUE = 512;

    private JobOrders() {}

    static JobOrder of(JobRequest request, StartingModel start, String workspace) {
        if (request.integrations() != null && !request.integrations().isEmpty()) {
            throw ApiException.invalid("integrations", "'integrations' is not supported. Read the job's events.");
        }
        Settings settings = settingsOf(request);
        var accepted = new AcceptedRequest(
                request.model(),
                request.trainingFile(),
                request.validationFile(),
                request.suffix(),
                requireNonNullElseGet(
                        request.seed(), () -> ThreadLocalRandom.current().nextLong(Integer.MAX_VALUE)),
                request.metadata(),
                knobs(settings, typeOf(request).equals(DPO)));
        String id = Ids.random("ftjob");
        String output = String.join(":", "ft", start.root(), workspace, suffixOf(request), id);
        // Refuses a name that no request could carry.
        Given.name("model", output + CHECKPOINT_INFIX + Integer.MAX_VALUE);
        return new JobOrder(
                id,
                start,
                dataOf(request),
                training(accepted, requireNonNullElse(start.adapter(), USUAL_ADAPTER)),
                new JobTerms(Json.write(accepted), start.root(), output, 1, new JobTerms.Named(CHECKPOINT_INFIX)),
                metadataOf(request),
                settings.warnings());
    }

    private static String typeOf(JobRequest request) {
        String type = request.method() == null ? SUPERVISED : request.method().type();
        if (!type.equals(SUPERVISED) && !type.equals(DPO)) {
            throw ApiException.invalid(
                    "method.type", "'method.type' is '%s', but only supervised and dpo are supported.".formatted(type));
        }
        return type;
    }

    private static Settings settingsOf(JobRequest request) {
        JobRequest.Method method = requireNonNullElse(request.method(), new JobRequest.Method(SUPERVISED, null, null));
        boolean isDpo = typeOf(request).equals(DPO);
        if ((isDpo ? method.supervised() : method.dpo()) != null) {
            String other = "method." + (isDpo ? SUPERVISED : DPO);
            throw ApiException.invalid(other, "'%s' does not go with the type '%s'.".formatted(other, method.type()));
        }
        JobRequest.Part part = isDpo ? method.dpo() : method.supervised();
        if (part == null || !isGiven(part.hyperparameters())) {
            return new Settings("hyperparameters", request.hyperparameters());
        }
        if (isGiven(request.hyperparameters())) {
            throw ApiException.invalid("hyperparameters", "Give 'hyperparameters' in 'method' or beside it, not both.");
        }
        return new Settings("method." + method.type() + ".hyperparameters", part.hyperparameters());
    }

    private static AcceptedRequest.Knobs knobs(Settings settings, boolean isDpo) {
        if (!isDpo && settings.has("beta")) {
            throw settings.refusal("beta", "belongs to the method dpo");
        }
        return new AcceptedRequest.Knobs(
                settings.whole("n_epochs", 1, 200).orElse(USUAL_EPOCHS),
                settings.whole("batch_size", 1, 1024).orElse(USUAL_BATCH_SIZE),
                settings.positive("learning_rate_multiplier", 1000).orElse(1.0),
                isDpo ? settings.positive("beta", 100).orElse(USUAL_BETA) : null);
    }

    private static JobOrder.Training training(AcceptedRequest accepted, StartingModel.Lora adapter) {
        AcceptedRequest.Knobs knobs = accepted.hyperparameters();
        return new JobOrder.Training(
                knobs.beta() == null ? JobOrder.Training.SUPERVISED : new Objective.Dpo(knobs.beta()),
                new Hyperparameters(
                        knobs.epochs(),
                        knobs.batchSize(),
                        /* accumulationSteps= */ 1,
                        BASE_RATE * knobs.learningRateMultiplier(),
                        Hyperparameters.Schedule.CONSTANT,
                        /* warmupSteps= */ 0,
                        /* warmupRatio= */ 0,
                        /* weightDecay= */ 0,
                        /* maxGradientNorm= */ 1,
                        adapter.rank(),
                        adapter.alpha(),
                        adapter.dropout(),
                        Tuning.DEFAULT),
                null,
                accepted.seed(),
                new Cadence(Cadence.Every.EPOCH, Cadence.Every.EPOCH));
    }

    private static JobOrder.Data dataOf(JobRequest request) {
        return new JobOrder.Data(
                JobData.Layout.OPENAI,
                new JobOrder.FileIds("training_file", List.of(request.trainingFile())),
                new JobOrder.FileIds(
                        "validation_file",
                        Optional.ofNullable(request.validationFile()).stream().toList()),
                null,
                new LinkedHashMap<>());
    }

    private static String suffixOf(JobRequest request) {
        String suffix = requireNonNullElse(request.suffix(), "");
        if (!SUFFIX.matcher(suffix).matches()) {
            throw ApiException.invalid("suffix", "'suffix' may have at most 64 characters, and no colon.");
        }
        return suffix;
    }

    private static Map<String, String> metadataOf(JobRequest request) {
        Map<String, String> metadata = requireNonNullElse(request.metadata(), Map.of());
        boolean fits = metadata.entrySet().stream()
                .allMatch(pair -> pair.getKey().length() <= LONGEST_KEY
                        && pair.getValue() != null
                        && pair.getValue().length() <= LONGEST_VALUE);
        if (!fits || metadata.size() > MOST_PAIRS) {
            throw ApiException.invalid(
                    "metadata",
                    "'metadata' may have %d texts of %d characters, under keys of %d."
                            .formatted(MOST_PAIRS, LONGEST_VALUE, LONGEST_KEY));
        }
        return metadata;
    }

    private static boolean isGiven(@Nullable JsonNode value) {
        return value != null && !value.isNull();
    }
}
