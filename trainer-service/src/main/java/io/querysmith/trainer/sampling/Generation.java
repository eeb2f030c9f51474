package io.querysmith.trainer.sampling;

import io.querysmith.engine.sampling.Progress;
import io.querysmith.engine.sampling.SamplingRequest;
import io.querysmith.trainer.model.MemoryAdvice;
import io.querysmith.trainer.model.ModelRef;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** One caller's requests, from the queue to their last token. Closing it stops the work. */
public final class Generation implements AutoCloseable {
    private static final long POLL_MILLIS = 100;

    private final ModelRef model;
    private final List<SamplingRequest> requests;
    private final Runnable onClose;
    private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
    private volatile boolean closed;
    private int unfinished;

    /** {@code request} is an index. The progress is never a failure, since that is thrown. */
    public record Event(int request, Progress progress) {}

    Generation(ModelRef model, List<SamplingRequest> requests, Runnable onClose) {
        this.model = model;
        this.requests = List.copyOf(requests);
        this.onClose = onClose;
        this.unfinished = requests.stream().mapToInt(SamplingRequest::samples).sum();
    }

    /** Hands each event on, until all completions have finished or the caller has gone. */
    public void follow(BooleanSupplier callerGone, Consumer<Event> reader) throws InterruptedException {
        while (unfinished > 0 && !callerGone.getAsBoolean()) {
            Event event = events.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
            if (event != null) {
                reader.accept(MemoryAdvice.SAMPLING.around(model, () -> noted(event)));
            }
        }
    }

    public boolean finished() {
        return unfinished == 0;
    }

    ModelRef model() {
        return model;
    }

    List<SamplingRequest> requests() {
        return requests;
    }

    boolean closed() {
        return closed;
    }

    Progress.Listener listener(int request) {
        return new Progress.Listener() {
            @Override
            public void accept(Progress progress) {
                events.add(new Event(request, progress));
            }

            @Override
            public boolean interested() {
                return !closed;
            }
        };
    }

    void fail(RuntimeException fault) {
        listener(0).accept(new Progress.Failed(fault));
    }

    private Event noted(Event event) {
        if (event.progress() instanceof Progress.Failed(RuntimeException fault)) {
            throw fault;
        }
        unfinished -= event.progress() instanceof Progress.Finished ? 1 : 0;
        return event;
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            onClose.run();
        }
    }
}
