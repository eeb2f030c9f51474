package io.querysmith.rollout.sampler;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Part;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.chat.Tool;
import io.querysmith.contracts.chat.ToolCall;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.PixelLimits;
import io.querysmith.contracts.run.Sampling;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Writes requests in OpenAI's protocol.
 *
 * @param images gives the PNG that a blob key names
 * @param returnTokenIds whether to use vLLM's option of that name, and to ask for their log-probabilities
 * @param pixels sent as vLLM's {@code mm_processor_kwargs}
 * @param own whether it is the platform's sampler, which fills what is left out from the model's own defaults
 */
record OpenAiWire(
        Function<String, byte[]> images,
        boolean returnTokenIds,
        @Nullable PixelLimits pixels,
        boolean own) {

    String write(Sampler.Request request, int samples, boolean asMaxCompletionTokens) {
        Optional<Sampling> sampling = Optional.ofNullable(request.sampling());
        Optional<Prompt.Chat> chat =
                request.prompt() instanceof Prompt.Chat given ? Optional.of(given) : Optional.empty();
        List<Tool> tools = chat.map(Prompt.Chat::tools)
                .filter(Predicate.not(List::isEmpty))
                .orElse(null);
        return Json.write(new Body(
                request.model(),
                request.prompt() instanceof Prompt.Text(String text) ? text : null,
                chat.map(given -> given.messages().stream().map(this::message).toList())
                        .orElse(null),
                tools,
                tools == null ? null : toolChoice(request.forcedTool()),
                sampling.filter(_ -> !asMaxCompletionTokens)
                        .map(Sampling::maxTokens)
                        .orElse(null),
                sampling.filter(_ -> asMaxCompletionTokens)
                        .map(Sampling::maxTokens)
                        .orElse(null),
                sampling.map(Sampling::temperature).orElse(null),
                sampling.map(Sampling::topP).orElse(null),
                sampling.filter(_ -> own).map(_ -> -1).orElse(null),
                // It is no part of OpenAI's own protocol, so others are sent it only when it asks for something.
                sampling.map(Sampling::repetitionPenalty)
                        .filter(penalty -> own || penalty != 1)
                        .orElse(null),
                request.stop() == null ? null : List.of(request.stop()),
                // Some servers take no more than 32 bits.
                Math.floorMod(request.seed(), Integer.MAX_VALUE),
                samples > 1 ? samples : null,
                returnTokenIds ? true : null,
                returnTokenIds ? logprobsAlone(chat.isPresent()) : null,
                pixels));
    }

    /** Those of the sampled tokens, and of no alternatives. */
    private static Object logprobsAlone(boolean isChat) {
        return isChat ? true : 0;
    }

    private static Object toolChoice(@Nullable String forced) {
        return forced == null ? "auto" : Map.of("type", "function", "function", Map.of("name", forced));
    }

    /** Text goes as one string, since servers of text models may know no parts. */
    private WireMessage message(Message message) {
        Object content = message.showsImage()
                ? message.content().stream().map(this::part).toList()
                : message.text();
        return new WireMessage(message.role(), content, message.toolCalls(), message.toolCallId());
    }

    private Object part(Part part) {
        return switch (part) {
            case Part.Text(String text) -> Map.of("type", "text", "text", text);
            case Part.PageImage image -> {
                String url = "data:image/png;base64," + Base64.getEncoder().encodeToString(images.apply(image.blob()));
                yield Map.of("type", "image_url", "image_url", Map.of("url", url, "detail", "high"));
            }
        };
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record Body(
            String model,
            @Nullable String prompt,
            @Nullable List<WireMessage> messages,
            @Nullable List<Tool> tools,
            @Nullable Object toolChoice,
            @Nullable Integer maxTokens,
            @Nullable Integer maxCompletionTokens,
            @Nullable Double temperature,
            @Nullable Double topP,
            @Nullable Integer topK,
            @Nullable Double repetitionPenalty,
            @Nullable List<String> stop,
            int seed,
            @Nullable Integer n,
            @Nullable Boolean returnTokenIds,
            @Nullable Object logprobs,
            @Nullable PixelLimits mmProcessorKwargs) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record WireMessage(
            Message.Role role,
            Object content,
            @Nullable List<ToolCall> toolCalls,
            @Nullable String toolCallId) {}
}
