package io.querysmith.trainer.openai;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.chat.OpenAiChat;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.PixelLimits;
import io.querysmith.engine.chat.CallSyntax;
import io.querysmith.engine.chat.ChatFormat;
import io.querysmith.engine.chat.ControlTokens;
import io.querysmith.engine.chat.ReplyParser;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.vision.Picture;
import io.querysmith.kit.fault.Faults;
import io.querysmith.trainer.chat.Conversations;
import io.querysmith.trainer.chat.ImageUrls;
import io.querysmith.trainer.chat.Images;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What {@code POST /v1/chat/completions} takes beside the options. */
@JsonIgnoreProperties(ignoreUnknown = true)
record ChatRequest(
        JsonNode messages,
        @Nullable JsonNode tools,
        @Nullable JsonNode toolChoice,
        @Nullable JsonNode functions,
        @Nullable JsonNode functionCall,
        @Nullable Boolean parallelToolCalls,
        @Nullable JsonNode responseFormat,
        @Nullable Integer promptTruncateLen,
        @Nullable ObjectNode chatTemplateKwargs,
        @Nullable PixelLimits mmProcessorKwargs) {

    Turn toTurn(LanguageModel base, ImageUrls imageUrls, ReasoningOptions reasoning) {
        var images = new RequestImages(base, imageUrls, mmProcessorKwargs);
        Prompt.Chat whole = reasoning.withHistoryAsAsked(chat(images));
        ChatFormat format = base.tokenizer().chat();
        ObjectNode variables = reasoning.addTo(
                requireNonNullElse(chatTemplateKwargs, Json.mapper().createObjectNode()));
        Function<Prompt.Chat, Turn.Posed> pose = chat -> {
            List<Picture> pictures = images.picturesIn(chat);
            String text = reasoning.honoured(chat, () -> format.prompt(Conversations.of(chat, variables)));
            return new Turn.Posed(
                    Images.placed(pictures, format.encode(text), base),
                    TextNode.valueOf(ControlTokens.withoutSeams(text)),
                    0);
        };
        Prompt.Chat chat = promptTruncateLen == null
                ? whole
                : OldestTurns.dropped(
                        whole,
                        promptTruncateLen,
                        pose.andThen(posed -> posed.passage().tokens().size()));
        Turn.Posed posed = pose.apply(chat);
        ToolChoice choice = ToolChoice.of(toolChoice == null ? functionCall : toolChoice, chat.tools());
        Turn.Steering steering = new ReplyShape(base, format.forms(Conversations.of(chat, variables)), choice)
                .steering(ResponseFormat.ruleOf(responseFormat), reasoning.budget());
        return new Turn(posed, steering, reading(format, posed.given().asText(), choice));
    }

    private Turn.Reading reading(ChatFormat format, String prompt, ToolChoice choice) {
        CallSyntax syntax = choice.offered().isEmpty() ? CallSyntax.NONE : format.callSyntax();
        boolean legacy = functions != null;
        boolean oneCall = legacy || !requireNonNullElse(parallelToolCalls, true);
        return new Turn.Reading(
                () -> format.parser(prompt, syntax),
                oneCall && !choice.forced() && syntax == CallSyntax.TAGGED
                        ? List.of(format.stop(), ReplyParser.CALL_END)
                        : List.of(format.stop()),
                oneCall ? 1 : Integer.MAX_VALUE,
                legacy);
    }

    private Prompt.Chat chat(RequestImages images) {
        BadRequest.require(tools == null || functions == null, "functions", "left out if 'tools' is given");
        JsonNode offered = functions == null ? tools : LegacyFunctions.asTools(functions);
        try {
            return OpenAiChat.read(
                    LegacyFunctions.inMessages(messages),
                    requireNonNullElse(offered, MissingNode.getInstance()),
                    images::take);
        } catch (InvalidInputException e) {
            String message = Faults.describe(e);
            throw new BadRequest("invalid_value", message.startsWith("'tools") ? "tools" : "messages", message);
        }
    }
}
