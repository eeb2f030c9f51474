package io.querysmith.trainer.openai;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Part;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.run.PixelLimits;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Tokenizer;
import io.querysmith.engine.sampling.GrammarGuides;
import io.querysmith.engine.vision.Picture;
import io.querysmith.engine.vision.Vision;
import io.querysmith.trainer.chat.ImageUrls;
import io.querysmith.trainer.chat.Images;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What {@code POST /v1/completions} takes beside the options. A prompt is a text, token ids, or a list of either. */
@JsonIgnoreProperties(ignoreUnknown = true)
record CompletionRequest(
        JsonNode prompt,
        @Nullable JsonNode images,
        @Nullable JsonNode responseFormat,
        @Nullable PixelLimits mmProcessorKwargs) {
    private static final int MAX_PROMPTS = 128;
    private static final String IMAGE_MARKER = "<image>";

    List<Turn> toTurns(LanguageModel base, ImageUrls imageUrls) {
        boolean several = prompt.isArray() && !isTokenList(prompt);
        List<JsonNode> prompts = several ? prompt.valueStream().toList() : List.of(prompt);
        BadRequest.require(prompts.size() <= MAX_PROMPTS, "prompt", "a list of at most " + MAX_PROMPTS + " prompts");
        Turn.Steering steering = ResponseFormat.ruleOf(responseFormat)
                .map(rule ->
                        new Turn.Steering("", List.of(), new GrammarGuides(base, rule, List.of(base.endToken())), true))
                .orElse(Turn.Steering.NONE);
        var shown = new RequestImages(base, imageUrls, mmProcessorKwargs);
        return IntStream.range(0, prompts.size())
                .mapToObj(index -> posed(prompts.get(index), picturesOf(index, prompts.size(), shown), base))
                .map(posed -> new Turn(posed, steering, Turn.Reading.PLAIN))
                .toList();
    }

    /** Several prompts have a list of images each. */
    private List<Picture> picturesOf(int index, int prompts, RequestImages shown) {
        if (images == null || (images.isArray() && images.isEmpty())) {
            return List.of();
        }
        boolean nested = images.path(0).isArray();
        JsonNode own = nested ? images.path(index) : images;
        BadRequest.require(
                own.isArray() && prompts == (nested ? images.size() : 1), "images", "a list of URLs for each prompt");
        String place = nested ? "images[%d]".formatted(index) : "images";
        List<Part> parts = IntStream.range(0, own.size())
                .mapToObj(each -> shown.takeUrl(own.get(each).asText(), "%s[%d]".formatted(place, each)))
                .toList();
        return shown.picturesIn(new Prompt.Chat(List.of(Message.of(Message.Role.USER, parts)), List.of()));
    }

    private static Turn.Posed posed(JsonNode given, List<Picture> pictures, LanguageModel base) {
        BadRequest.require(
                given.isTextual() || isTokenList(given), "prompt", "a text, a list of token ids, or a list of either");
        Tokenizer tokenizer = base.tokenizer();
        String text = pictures.isEmpty() ? given.asText() : given.asText().replace(IMAGE_MARKER, Vision.IMAGE_PLACE);
        List<Integer> tokens = given.isTextual()
                ? tokenizer.encodePrompt(text)
                : given.valueStream().map(JsonNode::intValue).toList();
        BadRequest.require(!tokens.isEmpty(), "prompt", "at least one token long");
        int framing = given.isTextual() ? tokenizer.encodePrompt("").size() : 0;
        return new Turn.Posed(Images.placed(pictures, tokens, base), given, framing);
    }

    private static boolean isTokenList(JsonNode prompt) {
        return prompt.isArray() && prompt.valueStream().allMatch(JsonNode::isInt);
    }
}
