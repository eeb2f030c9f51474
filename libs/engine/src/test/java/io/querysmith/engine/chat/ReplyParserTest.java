package io.querysmith.engine.chat;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.engine.chat.ReplyParser.Thinking;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ReplyParserTest {
    @Provide
    Arbitrary<String> replies() {
        return Arbitraries.of(
                        "<think>",
                        "</think>",
                        "<tool_call>",
                        "</tool_call>",
                        "<",
                        "</th",
                        "<tool_",
                        "ink>",
                        " ",
                        "\n\n",
                        "a",
                        "😀",
                        "{",
                        "}",
                        ";",
                        "{\"name\": \"go\", \"arguments\": ",
                        "{\"name\": \"go\", \"parameters\": {}}",
                        "<tool_call>\n{\"name\": \"go\", \"arguments\": {}}\n</tool_call>")
                .list()
                .ofMaxSize(12)
                .map(fragments -> String.join("", fragments));
    }

    @Property(seed = "1", tries = 5000)
    void aStreamGivesWhatTheWholeTextGivesWhereverItIsCut(
            @ForAll("replies") String reply,
            @ForAll Thinking thinking,
            @ForAll CallSyntax syntax,
            @ForAll Random random) {
        var parser = new ReplyParser(thinking, syntax);
        List<Piece> pieces = new ArrayList<>();
        int longest = random.nextInt(1, 20);
        for (int from = 0; from < reply.length(); ) {
            int to = Math.min(reply.length(), from + random.nextInt(longest + 1));
            pieces.addAll(parser.accept(reply.substring(from, to)));
            from = to;
        }
        pieces.addAll(parser.finish());

        assertThat(ParsedReply.of(pieces)).isEqualTo(new ReplyParser(thinking, syntax).parse(reply));
    }

    @Property(seed = "2")
    void aReplyWithoutReasoningOrCallsIsLeftAsItIs(@ForAll("replies") String reply, @ForAll CallSyntax syntax) {
        ParsedReply parsed = new ReplyParser(Thinking.NEVER, syntax).parse(reply);

        assertThat(parsed.content().equals(reply)).isEqualTo(parsed.calls().isEmpty());
    }

    @Example
    void textIsPassedOnAsSoonAsItsMeaningIsCertain() {
        var parser = new ReplyParser(Thinking.OPTIONAL, CallSyntax.TAGGED);

        assertThat(parser.accept("<thi")).isEmpty();
        assertThat(parser.accept("nk>\nHm\n</th")).containsExactly(new Piece.Reasoning("Hm"));
        assertThat(parser.accept("ink>\n\nSo <")).containsExactly(new Piece.Content("So"));
        assertThat(parser.accept("b <tool_call>{\"name\": \"go\", \"arguments\": {}}"))
                .containsExactly(new Piece.Content(" <b"));
        assertThat(parser.accept("</tool_call>\n")).containsExactly(new Piece.Call("go", "{}"));
        assertThat(parser.finish()).isEmpty();
    }

    @Example
    void reasoningMayBeOpenedByThePromptOrCutShortAndHoldsNoCalls() {
        String call = "<tool_call>{\"name\": \"go\", \"arguments\": {}}</tool_call>";

        assertThat(new ReplyParser(Thinking.BEGUN, CallSyntax.TAGGED).parse(call + "\n</think>\n\nNo."))
                .isEqualTo(new ParsedReply(call, "No.", List.of()));
        assertThat(new ReplyParser(Thinking.OPTIONAL, CallSyntax.TAGGED).parse("<think>Still"))
                .isEqualTo(new ParsedReply("Still", "", List.of()));
    }

    @Example
    void callsAreTakenOutInOrderWithTheirArgumentsAsWritten() {
        ParsedReply reply = new ReplyParser(Thinking.NEVER, CallSyntax.TAGGED).parse("""
                Let me see. <tool_call>nothing</tool_call>
                <tool_call>
                {"name": "search", "arguments": {"query": "a}"}}
                </tool_call><tool_call>{"name":"answer","arguments":{broken}</tool_call>
                <tool_call>{"arguments": {"a": 1}, "name": "late"}</tool_call>
                <tool_call>{"name": "cut", "arguments": {"a": "b""");

        assertThat(reply.content()).isEqualTo("Let me see. <tool_call>nothing</tool_call>");
        assertThat(reply.calls())
                .containsExactly(
                        new Piece.Call("search", "{\"query\": \"a}\"}"),
                        new Piece.Call("answer", "{broken"),
                        new Piece.Call("late", "{\"a\":1}"),
                        new Piece.Call("cut", "{\"a\": \"b"));
    }

    @Example
    void llamasCallsAreAReplyOfNothingButJsonThatNamesATool() {
        assertThat(
                        bare(
                                "{\"name\": \"a\", \"parameters\": {\"x\": \";\"}}; {\"type\": \"function\", \"name\": \"b\", \"parameters\": {}}"))
                .isEqualTo(new ParsedReply(
                        "", "", List.of(new Piece.Call("a", "{\"x\": \";\"}"), new Piece.Call("b", "{}"))));
        assertThat(bare("{\"name\": \"Ada\"}").calls()).isEmpty();
        assertThat(bare("Write {\"name\": \"a\", \"parameters\": {}}").calls()).isEmpty();
    }

    private static ParsedReply bare(String reply) {
        return new ReplyParser(Thinking.NEVER, CallSyntax.BARE).parse(reply);
    }
}
