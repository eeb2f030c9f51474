package io.querysmith.gateway.modelstudio.tuning;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.Tuning;
import io.querysmith.gateway.http.Settings;
import io.querysmith.gateway.job.JobOrder;
import io.querysmith.gateway.job.StartingModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The hyper-parameters that decide how weights change. */
record LearningSettings(Settings given, TrainingType type, StartingModel start) {
    private static final StartingModel.Lora USUAL_ADAPTER = new StartingModel.Lora(8, 32, 0.1);
    private static final String CONSTANT = "constant";
    private static final Map<String, Hyperparameters.Schedule> SCHEDULES = Map.of(
            CONSTANT,
            Hyperparameters.Schedule.CONSTANT,
            "constant_with_warmup",
            Hyperparameters.Schedule.CONSTANT,
            "linear",
            Hyperparameters.Schedule.LINEAR,
            "cosine",
            Hyperparameters.Schedule.COSINE,
            "cosine_with_restarts",
            Hyperparameters.Schedule.COSINE_WITH_RESTARTS,
            "polynomial",
            Hyperparameters.Schedule.POLYNOMIAL,
            "inverse_sqrt",
            Hyperparameters.Schedule.INVERSE_SQRT,
            "reduce_lr_on_plateau",
            Hyperparameters.Schedule.REDUCE_ON_PLATEAU);

    Objective objective() {
        if (given.between("prompt_loss", 0, 1).orElse(0.0) > 0) {
            throw given.refusal("prompt_loss", "is not supported: only the assistant's turns are trained");
        }
        if (type.isDpo()) {
            return new Objective.Dpo(given.positive("dpo_beta", 100).orElse(0.1));
        }
        refuseAny("belongs to dpo_lora and dpo_full", "dpo_beta");
        return JobOrder.Training.SUPERVISED;
    }

    Hyperparameters hyperparameters() {
        StartingModel.Lora adapter = adapter();
        double warmup = given.between("warmup_ratio", 0, 1).orElse(0.05);
        return new Hyperparameters(
                given.whole("n_epochs", 1, 200).orElse(1),
                given.whole("batch_size", 1, 1024).orElse(16),
                /* accumulationSteps= */ 1,
                given.positive("learning_rate", 1).orElse(type.usesAdapter() ? 1e-4 : 1e-5),
                given.choice("lr_scheduler_type", SCHEDULES).orElse(Hyperparameters.Schedule.COSINE),
                /* warmupSteps= */ 0,
                warmsUp() ? warmup : 0,
                given.between("weight_decay", 0, 0.2).orElse(0.1),
                given.positive("max_grad_norm", 1_000_000).orElse(1.0),
                adapter.rank(),
                adapter.alpha(),
                adapter.dropout(),
                tuning());
    }

    Optional<String> warning() {
        return !warmsUp() && given.has("warmup_ratio")
                ? Optional.of("The schedule 'constant' has no warm-up. For 'warmup_ratio', use constant_with_warmup.")
                : Optional.empty();
    }

    private boolean warmsUp() {
        return given.words("lr_scheduler_type").stream().noneMatch(CONSTANT::equalsIgnoreCase);
    }

    private StartingModel.Lora adapter() {
        if (!type.usesAdapter()) {
            refuseAny("belongs to efficient_sft and dpo_lora", "lora_rank", "lora_alpha", "lora_dropout");
        }
        StartingModel.Lora usual = requireNonNullElse(start.adapter(), USUAL_ADAPTER);
        return new StartingModel.Lora(
                inherited("lora_rank", given.whole("lora_rank", 1, 512), usual.rank()),
                inherited("lora_alpha", given.positive("lora_alpha", 4096), usual.alpha()),
                inherited("lora_dropout", given.between("lora_dropout", 0, 0.2), usual.dropout()));
    }

    private <T> T inherited(String key, Optional<T> wanted, T usual) {
        if (start.adapter() != null && !wanted.orElse(usual).equals(usual)) {
            throw given.mustBe(key, usual + ", as in the adapter that the job goes on from");
        }
        return wanted.orElse(usual);
    }

    private Tuning tuning() {
        Tuning.Component vision =
                given.flag("freeze_vit").orElse(true) ? Tuning.Component.FROZEN : Tuning.Component.TRAINED;
        return new Tuning(
                type.usesAdapter() ? null : Tuning.Method.FULL,
                Tuning.Component.TRAINED,
                vision,
                vision,
                null,
                null,
                targetModules());
    }

    /** Absent for all. */
    private @Nullable List<String> targetModules() {
        List<String> modules = given.words("target_modules");
        if (modules.isEmpty() || modules.stream().anyMatch("all"::equalsIgnoreCase)) {
            return null;
        }
        if (!type.usesAdapter()) {
            throw given.refusal("target_modules", "belongs to efficient_sft and dpo_lora");
        }
        if (start.adapter() != null) {
            throw given.refusal("target_modules", "is fixed by the adapter that the job goes on from. Leave it out");
        }
        return modules;
    }

    private void refuseAny(String reason, String... keys) {
        for (String key : keys) {
            if (given.has(key)) {
                throw given.refusal(key, reason);
            }
        }
    }
}
