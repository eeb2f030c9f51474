package io.querysmith.trainer.skill;

import static java.util.Objects.requireNonNull;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Part;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.skill.Places;
import io.querysmith.contracts.skill.SkillAnswer;
import io.querysmith.contracts.skill.SkillPrompt;
import io.querysmith.engine.chat.ChatFormat;
import io.querysmith.engine.chat.Conversation;
import io.querysmith.engine.chat.ReplyForms;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.training.TrainingRow;
import io.querysmith.engine.vision.Picture;
import io.querysmith.trainer.chat.Conversations;
import io.querysmith.trainer.chat.ImageUrls;
import io.querysmith.trainer.chat.Images;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A skill's prompt as one model reads it: a chat of one user message. Sampling and training both start from this.
 *
 * @param opening what the reply begins with, and is not sampled: the start of its reasoning, or the sign that it has none
 */
record PosedSkill(LanguageModel model, SkillPrompt prompt, Conversation conversation, Passage passage, String opening) {
    /** For templates that have no place for reasoning, such as Qwen3-VL Instruct's. */
    private static final ReplyForms.Thought USUAL_THOUGHT = new ReplyForms.Thought("<think>\n", "\n</think>\n\n");

    static PosedSkill of(LanguageModel model, SkillPrompt prompt, ImageUrls urls) {
        Map<String, byte[]> files = new HashMap<>();
        List<Part> parts = new ArrayList<>();
        for (String url : prompt.imageUrls()) {
            String name = "number " + (files.size() + 1);
            files.put(name, urls.read(url, name));
            parts.add(new Part.PageImage(name, 0, name));
        }
        parts.add(new Part.Text(wordsOf(prompt)));
        var chat = new Prompt.Chat(List.of(Message.of(Message.Role.USER, parts)), List.of());
        List<Picture> pictures = new Images(name -> requireNonNull(files.get(name)), null).picturesIn(chat, model);
        ChatFormat format = model.tokenizer().chat();
        Conversation conversation = Conversations.of(chat);
        ReplyForms forms = format.forms(conversation);
        return new PosedSkill(
                model,
                prompt,
                conversation,
                Images.placed(pictures, format.encode(format.prompt(conversation)), model),
                prompt.reasoning() ? forms.thought().orElse(USUAL_THOUGHT).opening() : forms.withoutThought());
    }

    ChatFormat format() {
        return model.tokenizer().chat();
    }

    /** What ends the reasoning. */
    String closing() {
        return format().forms(conversation).thought().orElse(USUAL_THOUGHT).closing();
    }

    /** All that the model reads before it writes. */
    Passage begun() {
        return new Passage(joined(passage.tokens(), format().encode(opening)), passage.pictures());
    }

    TrainingRow rowOfSampled(List<Integer> tokens) {
        return fitting(TrainingRow.of(begun().tokens(), tokens));
    }

    /** The opening is taught too, so that the model answers a chat in the same way. */
    TrainingRow rowOfTarget(SkillAnswer target) {
        String answer = prompt.kind() == SkillPrompt.Kind.QUERY ? target.text() : PlaceTexts.write(target.places());
        String rest = (prompt.reasoning() ? target.reasoning() + closing() : "") + answer;
        List<Integer> reply = joined(format().encode(opening), format().encodeAsText(rest));
        return fitting(TrainingRow.of(passage.tokens(), joined(reply, format().endTokens())));
    }

    private TrainingRow fitting(TrainingRow row) {
        model.requireReadable(new Passage(row.tokens(), passage.pictures()));
        if (row.tokens().size() > model.contextLength()) {
            throw new IllegalArgumentException("It comes to %d tokens, and the model reads at most %d"
                    .formatted(row.tokens().size(), model.contextLength()));
        }
        return row.withPictures(passage.pictures());
    }

    private static String wordsOf(SkillPrompt prompt) {
        String task = switch (prompt.kind()) {
            case QUERY -> prompt.text();
            case POINT -> "Locate every %s. Report point coordinates in JSON.".formatted(prompt.text());
            case DETECT -> "Locate every %s. Report bbox coordinates in JSON.".formatted(prompt.text());
        };
        return prompt.references().equals(Places.NONE)
                ? task
                : task + "\nLook at " + PlaceTexts.write(prompt.references());
    }

    private static List<Integer> joined(List<Integer> first, List<Integer> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
