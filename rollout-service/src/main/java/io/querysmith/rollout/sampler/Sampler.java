package io.querysmith.rollout.sampler;

import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.kit.model.RequestFailedException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A language model, wherever it runs. */
@FunctionalInterface
public interface Sampler {

    /** A {@link RequestFailedException} costs one question; any other exception fails the run. */
    List<Sampled> complete(Request request, int samples);

    default Sampled complete(Request request) {
        return complete(request, 1).getFirst();
    }

    /**
     * One turn to sample.
     *
     * @param sampling absent to leave it to the server
     * @param stop the reply ends before this
     * @param forcedTool the tool that the model must call
     * @param timeLimit what is left of the question's time, if it has a limit
     */
    record Request(
            String model,
            Prompt prompt,
            @Nullable Sampling sampling,
            long seed,
            @Nullable String stop,
            @Nullable String forcedTool,
            @Nullable Duration timeLimit) {}

    /** {@code took} leaves out any wait for the end of an outage, which is not the model's time. */
    record Sampled(Reply reply, boolean cutOff, Duration took) {}
}
