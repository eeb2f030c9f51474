package io.querysmith.gateway.stepwise;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.skill.StepCall;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.inference.TrainerClient;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;

/** Has the trainer take a finetune's steps, one at a time and each once. A step is stored before it is answered. */
@Singleton
public final class TrainingSteps {
    private final Finetunes finetunes;
    private final TakenSteps taken;
    private final StepFiles files;
    private final TrainerClient trainer;

    /** Saves the trainer from steps that would lose a race. Between replicas, the database decides. */
    private final LoadingCache<String, Lock> turns =
            Caffeine.newBuilder().weakValues().build(_ -> new ReentrantLock(true));

    /** {@code digest} is the same for requests that are the same. */
    public record Request(String finetuneId, String digest, double learningRate, List<StepCall.Group> groups) {}

    /** {@code step} is the finetune's count afterwards, which moves only if weights did. */
    public record Taken(int step, StepCall.Outcome outcome) {}

    TrainingSteps(Finetunes finetunes, TakenSteps taken, StepFiles files, TrainerClient trainer) {
        this.finetunes = finetunes;
        this.taken = taken;
        this.files = files;
        this.trainer = trainer;
    }

    /** The step is taken whether or not the caller waits for it. */
    public Taken take(Request request, BooleanSupplier callerGone) {
        Finetune onArrival = finetunes.get(request.finetuneId());
        Lock turn = turns.get(onArrival.id());
        Taken result;
        turn.lock();
        try {
            result = finetunes.atCurrentStep(
                    onArrival.id(),
                    start -> taken.repeated(onArrival, request.digest()).orElseGet(() -> train(start, request)));
        } finally {
            turn.unlock();
        }
        if (result.outcome().applied() && !callerGone.getAsBoolean()) {
            taken.markAnswered(onArrival.id(), result.step());
        }
        return result;
    }

    private Taken train(Finetune start, Request request) {
        String checkpoint = Ids.random(Checkpoint.ID_PREFIX);
        var call = new StepCall(start.model(), checkpoint, start.rank(), request.learningRate(), request.groups());
        try {
            StepCall.Outcome outcome = trainer.post("/steps", call, StepCall.Outcome.class);
            return outcome.applied()
                    ? taken.record(start, checkpoint, request.digest(), outcome)
                    : new Taken(start.step(), outcome);
        } catch (ApiException refusal) {
            files.deleteAfterCommit(checkpoint);
            throw refusal;
        }
    }
}
