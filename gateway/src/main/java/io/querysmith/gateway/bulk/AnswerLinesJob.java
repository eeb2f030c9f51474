package io.querysmith.gateway.bulk;

import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.inference.Patience;
import io.querysmith.gateway.inference.ServedModels;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import io.querysmith.kit.fault.Faults;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.job.JobKind;
import io.querysmith.store.job.Lease;
import io.querysmith.store.job.NewJob;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks a job's file whole, and then answers its lines in order. After a crash it goes on where it was. */
@ApplicationScoped
class AnswerLinesJob implements JobHandler<AnswerLinesJob.Input> {
    static final JobKind<Input> KIND = new JobKind<>("answer-lines", Input.class);

    /** Enough to fill the trainer's batch, and few enough to leave it room for those who wait. */
    private static final int LINES_AT_ONCE = 4;

    private final BulkJobs jobs;
    private final Parts parts;
    private final BulkResults results;
    private final LineAnswerer answerer;
    private final ServedModels models;
    private final CurrentWorkspace workspace;

    record Input(String workspace, String jobId) {}

    AnswerLinesJob(
            BulkJobs jobs,
            Parts parts,
            BulkResults results,
            LineAnswerer answerer,
            ServedModels models,
            CurrentWorkspace workspace) {
        this.jobs = jobs;
        this.parts = parts;
        this.results = results;
        this.answerer = answerer;
        this.models = models;
        this.workspace = workspace;
    }

    static NewJob<Input> of(String workspace, String jobId) {
        return new NewJob<>(jobId, jobId, new Input(workspace, jobId));
    }

    @Override
    public JobKind<Input> kind() {
        return KIND;
    }

    @Override
    public int concurrency() {
        return 2;
    }

    @Override
    public Completion run(Input input, Lease lease) {
        workspace.runIn(input.workspace(), () -> {
            try {
                work(jobs.get(input.jobId()), lease);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        return ending(input, null);
    }

    @Override
    public Optional<Completion> instead(Input input, Throwable fault) {
        return Optional.of(ending(input, BulkFailure.describe(fault)));
    }

    private Completion ending(Input input, BulkJob.@Nullable Failure failure) {
        return () -> workspace.runIn(input.workspace(), () -> {
            jobs.end(input.jobId(), failure);
            parts.remove(input.jobId(), _ -> true);
        });
    }

    private void work(BulkJob job, Lease lease) throws IOException {
        String model = patiently(() -> models.resolve(job.model()), lease);
        if (job.state() == BulkJob.State.CHECKING) {
            try (InputStream file = parts.open(job.id())) {
                jobs.begin(job.id(), InputLines.check(file, job.bytes()));
            }
        }
        try (InputStream file = parts.open(job.id());
                ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            var lines = new InputLines(file);
            Queue<Runnable> toStore = new ArrayDeque<>();
            int index = 0;
            for (Optional<byte[]> line = lines.next(); line.isPresent(); line = lines.next(), index++) {
                lease.check();
                if (index >= job.tally().answered()) {
                    toStore.add(begin(job, index, line.get(), model, lease, threads));
                }
                if (toStore.size() == LINES_AT_ONCE) {
                    toStore.remove().run();
                }
            }
            toStore.forEach(Runnable::run);
        }
    }

    /** Returns what waits for the line's answer and stores it. */
    private Runnable begin(BulkJob job, int index, byte[] line, String model, Lease lease, Executor threads) {
        var answer = CompletableFuture.supplyAsync(
                () -> patiently(() -> answerer.answer(index, line, model), lease), threads);
        return () -> {
            try {
                results.add(job.id(), index, answer.join());
            } catch (CompletionException e) {
                throw e.getCause() instanceof RuntimeException fault ? fault : e;
            }
        };
    }

    /** A refusal that is not the line's is the model's. */
    private static <T> T patiently(Supplier<T> work, Lease lease) {
        try {
            return Patience.retry(work, lease);
        } catch (ApiException refusal) {
            throw new BulkFailure(
                    refusal.isPassing() ? BulkJob.Reason.TIMEOUT : BulkJob.Reason.INVALID_MODEL,
                    Faults.describe(refusal));
        }
    }
}
