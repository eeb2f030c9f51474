package io.querysmith.gateway.modelstudio.tuning;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.http.Settings;
import io.querysmith.gateway.job.JobOrder;
import io.querysmith.gateway.job.JobTerms;
import io.querysmith.gateway.job.StartingModel;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns Model Studio's request into an order. */
final class JobOrders {
    /** The tag by which the list of jobs is narrowed. */
    static final String MODEL_TAG = "model";

    private static final int USUAL_SEED = 42;
    private static final Pattern SUFFIX = Pattern.compile("[\\w.-]{1,32}");
    private static final DateTimeFormatter MINUTE =
            DateTimeFormatter.ofPattern("uuuuMMddHHmm", Locale.ROOT).withZone(ZoneOffset.UTC);

    private JobOrders() {}

    /** There are only 65,536 a minute, so one may be taken. */
    static String drawId() {
        return "ft-%s-%04x"
                .formatted(
                        MINUTE.format(Instant.now()),
                        ThreadLocalRandom.current().nextInt(1 << 16));
    }

    static JobOrder of(String id, JobRequest request, StartingModel start) {
        TrainingType type = TrainingType.of(request.trainingType(), start);
        var given = new Settings("hyper_parameters", request.hyperParameters());
        var learning = new LearningSettings(given, type, start);
        var data = new DataSettings(given, request.training(), request.validation());
        var reporting = new ReportingSettings(given);
        var accepted = new AcceptedRequest(
                request.model(),
                data.training().ids(),
                data.validation().ids(),
                given.asSent(),
                type,
                request.jobName() == null ? id : Given.name("job_name", request.jobName()),
                request.modelName() == null ? null : Given.name("model_name", request.modelName()));
        var training = new JobOrder.Training(
                learning.objective(),
                learning.hyperparameters(),
                data.maxLength(),
                given.whole("seed", 0, Integer.MAX_VALUE).orElse(USUAL_SEED),
                reporting.cadence());
        var terms = new JobTerms(
                Json.write(accepted),
                start.root(),
                outputOf(id, request, start),
                reporting.logSteps(),
                new JobTerms.Newest(reporting.checkpointsKept()));
        JobOrder.Data rows = data.data();
        // Only now is it known which settings nobody has read.
        List<String> warnings = Stream.of(learning.warning().stream().toList(), data.warnings(), given.warnings())
                .flatMap(List::stream)
                .toList();
        return new JobOrder(id, start, rows, training, terms, Map.of(MODEL_TAG, request.model()), warnings);
    }

    private static String outputOf(String id, JobRequest request, StartingModel start) {
        String suffix = request.finetunedOutputSuffix();
        if (suffix != null && !SUFFIX.matcher(suffix).matches()) {
            throw new InvalidInputException(
                    "'finetuned_output_suffix' must have 1 to 32 letters, digits, '.', '_' and '-'.");
        }
        return Given.name("model", start.root() + (suffix == null ? "" : "-" + suffix) + "-" + id);
    }
}
