package io.querysmith.trainer.openai;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import org.jspecify.annotations.Nullable;

/** The fields of a request that decide what its answer holds, and how it is sent. */
@JsonIgnoreProperties(ignoreUnknown = true)
record ReportOptions(
        @Nullable JsonNode logprobs,
        @Nullable Integer topLogprobs,
        @Nullable Boolean echo,
        @Nullable Integer echoLast,
        @Nullable Boolean rawOutput,
        @Nullable Boolean returnTokenIds,
        @Nullable Boolean stream,
        @Nullable StreamOptions streamOptions) {
    private static final int MOST_ALTERNATIVES = 20;

    @JsonIgnoreProperties(ignoreUnknown = true)
    record StreamOptions(
            @Nullable Boolean includeUsage, @Nullable Boolean continuousUsageStats) {}

    boolean wantsLogprobs() {
        return logprobs != null && !logprobs.equals(BooleanNode.FALSE);
    }

    /** A number asks for the shape of OpenAI's text completions, and {@code true} for that of its chats. */
    boolean wantsLegacyLogprobs() {
        return logprobs != null && logprobs.isInt();
    }

    int alternatives() {
        String range = "from 0 to " + MOST_ALTERNATIVES;
        if (logprobs != null && !logprobs.isBoolean()) {
            int count = logprobs.isInt() ? logprobs.asInt() : -1;
            BadRequest.require(count >= 0 && count <= MOST_ALTERNATIVES, "logprobs", "true, false, or " + range);
            BadRequest.require(
                    topLogprobs == null || topLogprobs == count, "top_logprobs", "left out if 'logprobs' is a number");
            return count;
        }
        int count = requireNonNullElse(topLogprobs, 0);
        BadRequest.require(count >= 0 && count <= MOST_ALTERNATIVES, "top_logprobs", range);
        BadRequest.require(count == 0 || wantsLogprobs(), "top_logprobs", "given with \"logprobs\": true");
        return count;
    }

    /** How many of the prompt's last tokens are put ahead of the output. */
    int echoed(Turn.Posed prompt) {
        int spoken = prompt.passage().tokens().size() - prompt.framing();
        if (echoLast == null) {
            return requireNonNullElse(echo, false) ? spoken : 0;
        }
        BadRequest.require(echoLast >= 0, "echo_last", "at least 0");
        return Math.min(echoLast, spoken);
    }

    boolean wantsRawOutput() {
        return requireNonNullElse(rawOutput, false);
    }

    boolean wantsTokenIds() {
        return requireNonNullElse(returnTokenIds, false);
    }

    boolean streams() {
        return requireNonNullElse(stream, false);
    }

    boolean wantsRunningUsage() {
        return streamOptions != null && requireNonNullElse(streamOptions.continuousUsageStats(), false);
    }

    boolean wantsUsageChunk() {
        return streamOptions != null && requireNonNullElse(streamOptions.includeUsage(), false);
    }
}
