package io.querysmith.trainer.skill;

import io.querysmith.contracts.skill.Places;
import io.querysmith.contracts.skill.SampledTokens;
import io.querysmith.contracts.skill.SkillAnswer;
import io.querysmith.contracts.skill.SkillCall;
import io.querysmith.contracts.skill.SkillPrompt;
import io.querysmith.engine.chat.CallSyntax;
import io.querysmith.engine.chat.ParsedReply;
import io.querysmith.engine.chat.Piece;
import io.querysmith.engine.chat.ReplyParser;
import io.querysmith.engine.sampling.Completion;
import io.querysmith.engine.sampling.Progress;
import java.util.ArrayList;
import java.util.List;

/** Makes an answer of one completion as it grows. */
final class SampleReader {
    private final SkillPrompt prompt;
    private final ReplyParser parser;
    private final List<Piece> pieces = new ArrayList<>();
    private int thinkingTokens;

    SampleReader(SkillPrompt prompt) {
        this.prompt = prompt;
        this.parser = new ReplyParser(
                prompt.reasoning() ? ReplyParser.Thinking.BEGUN : ReplyParser.Thinking.NEVER, CallSyntax.NONE);
    }

    /** Returns what a token adds to the answer's text. */
    String accept(Progress.Extended token) {
        thinkingTokens += parser.reasoning() ? 1 : 0;
        return keep(parser.accept(token.text()));
    }

    /** Returns the text that was held back. */
    String finish() {
        return keep(parser.finish());
    }

    SkillCall.Sample sampleOf(Completion completion) {
        ParsedReply reply = ParsedReply.of(pieces);
        SkillAnswer answer = prompt.kind() == SkillPrompt.Kind.QUERY
                ? new SkillAnswer(reply.content(), prompt.reasoning() ? reply.reasoning() : null, Places.NONE)
                : new SkillAnswer("", null, PlaceTexts.read(reply.content()));
        List<Integer> ids = completion.tokenIds();
        var tokens = new SampledTokens(
                ids.subList(0, thinkingTokens),
                ids.subList(thinkingTokens, ids.size()),
                completion.steps().stream()
                        .map(step -> step.chosen().logProbability())
                        .toList());
        return new SkillCall.Sample(answer, completion.finish() == Completion.Finish.STOP, tokens);
    }

    private String keep(List<Piece> added) {
        pieces.addAll(added);
        return ParsedReply.of(added).content();
    }
}
