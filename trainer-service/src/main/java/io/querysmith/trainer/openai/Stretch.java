package io.querysmith.trainer.openai;

import static java.util.stream.Collectors.joining;

import io.querysmith.engine.chat.ParsedReply;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What has been added to one choice: a chunk of a stream, or the whole.
 *
 * @param opens whether it is the choice's first
 * @param end is there if it is the last
 */
record Stretch(
        int index,
        Turn turn,
        boolean opens,
        ParsedReply said,
        int earlierCalls,
        List<Logprobs.Scored> scores,
        List<Integer> tokenIds,
        @Nullable End end) {

    /** All that the model wrote, before it was sorted into reasoning, content and calls. */
    record End(String reason, String text, List<Integer> tokenIds, List<Logprobs.Scored> scores) {}

    static Stretch whole(List<Stretch> parts) {
        List<ParsedReply> said = parts.stream().map(Stretch::said).toList();
        return new Stretch(
                parts.getFirst().index(),
                parts.getFirst().turn(),
                true,
                new ParsedReply(
                        said.stream().map(ParsedReply::reasoning).collect(joining()),
                        said.stream().map(ParsedReply::content).collect(joining()),
                        said.stream().flatMap(part -> part.calls().stream()).toList()),
                0,
                parts.stream().flatMap(part -> part.scores().stream()).toList(),
                parts.stream().flatMap(part -> part.tokenIds().stream()).toList(),
                parts.getLast().end());
    }

    boolean saysNothing() {
        return said.reasoning().isEmpty()
                && said.content().isEmpty()
                && said.calls().isEmpty();
    }
}
