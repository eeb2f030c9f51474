package io.querysmith.engine.chat;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AnswerLimitTest {
    @Test
    void neitherReasoningNorItsTagsCount() {
        var limit = new AnswerLimit(new ReplyParser(ReplyParser.Thinking.OPTIONAL, CallSyntax.NONE), 2);

        assertThat(Stream.of("<think>", "a", "b", "c", "</think>", "One", " two")
                        .map(limit::isReachedWith))
                .containsExactly(false, false, false, false, false, false, true);
    }

    @Test
    void aReplyWithoutReasoningCountsFromItsFirstToken() {
        var limit = new AnswerLimit(new ReplyParser(ReplyParser.Thinking.OPTIONAL, CallSyntax.NONE), 2);

        assertThat(Stream.of("One", " two").map(limit::isReachedWith)).containsExactly(false, true);
    }
}
