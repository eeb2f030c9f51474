package io.querysmith.rollout.policy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Tool;
import io.querysmith.contracts.chat.ToolCall;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.search.ShownPage;
import io.querysmith.contracts.topic.SearchReply;
import io.querysmith.contracts.topic.SearchRequest;
import io.querysmith.rollout.sampler.Sampler;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The {@code tools} policy: the model searches, reads the pages, and answers. Each of its mistakes is told to it. */
record ToolsProtocol(String question, SearchMode mode, Searcher searcher, SearchRequest.Show show) implements Protocol {
    private static final String SEARCH = "search_documents";
    private static final String ANSWER = "provide_answer";

    private static final String STRICT_SYNTAX =
            "Finds the pages that have every word. Also takes \"exact phrases\", OR, NOT, and the wildcards * and ?,"
                    + " as in: \"net sales\" (2019 OR 2020) invest*";

    private static final String SEARCH_SCHEMA = """
            {"type": "object", "properties": {"query": {"type": "string"}}, "required": ["query"]}""";

    private static final Tool ANSWER_TOOL =
            Tool.of(ANSWER, "Gives the final answer, and the pages that it is on.", """
            {"type": "object", "required": ["answer", "citations"], "properties": {
              "answer": {"type": "array", "items": {"type": "string"}},
              "citations": {"type": "array", "items": {"type": "object", "required": ["file", "page"],
                "properties": {"file": {"type": "string"}, "page": {"type": "integer"}}}}}}""");

    @Override
    public String instructions() {
        return "Answer the question from the documents. The answer is in them, so when a search misses, try other words, synonyms or abbreviations."
                + " Answer in the document's own words, as few as will do, with one list item for each value."
                + " Cite each file and page as it is labelled. Call a tool in every turn.";
    }

    @Override
    public String opening() {
        return question;
    }

    @Override
    public List<Tool> tools() {
        return List.of(
                Tool.of(
                        SEARCH,
                        mode == SearchMode.STRICT ? STRICT_SYNTAX : "Finds the pages that best match some words.",
                        SEARCH_SCHEMA),
                ANSWER_TOOL);
    }

    @Override
    public Optional<String> insist(Conversation conversation) {
        conversation.add(Message.of(
                Message.Role.USER, "This is your last turn. Call " + ANSWER + " now, with your best answer."));
        return Optional.of(ANSWER);
    }

    @Override
    public List<Move> act(Sampler.Sampled turn, Conversation conversation, boolean isLastTurn) {
        Message said = turn.reply().message();
        conversation.add(Message.assistant(
                said.text(),
                null,
                said.calls().stream().map(ToolsProtocol::replayable).toList()));
        if (said.calls().isEmpty()) {
            // Text that was cut off may be reasoning whose opening tag the server's template wrote.
            return List.of(withoutCall(turn.cutOff() ? "" : Reasoning.without(said.text()), conversation, isLastTurn));
        }
        List<Move> moves = new ArrayList<>();
        List<List<ShownPage>> found = new ArrayList<>();
        for (ToolCall call : said.calls()) {
            Move move = run(call, found);
            moves.add(move);
            if (ends(move)) {
                break;
            }
            conversation.add(Message.toolResult(call, outcome(move)));
        }
        // The protocol wants every call answered before any other message.
        found.forEach(conversation::show);
        return moves;
    }

    @Override
    public boolean ends(Move move) {
        return move.answer() != null;
    }

    @Override
    public Optional<String> outOfTurns(int turns) {
        return Optional.of("The model gave no answer in " + turns + " turns.");
    }

    @Override
    public Message searching(String query) {
        return Message.assistant("", null, List.of(ToolCall.of("call_0", SEARCH, Json.write(Map.of("query", query)))));
    }

    /** What a model says to give this answer from this page. */
    static Message answering(List<String> items, PageRef page) {
        ObjectNode arguments = Json.mapper().createObjectNode();
        items.forEach(arguments.putArray("answer")::add);
        arguments.putArray("citations").addObject().put("file", page.file()).put("page", page.pageNumber());
        return Message.assistant("", null, List.of(ToolCall.of("call_1", ANSWER, arguments.toString())));
    }

    private Move run(ToolCall call, List<List<ShownPage>> found) {
        Optional<JsonNode> arguments = Answers.jsonObject(call.function().arguments());
        return switch (call.function().name()) {
            case SEARCH ->
                arguments
                        .map(given -> given.path("query").textValue())
                        .filter(ModelQueries::isUsable)
                        .map(query -> search(query, found))
                        .orElseGet(() -> Move.flawed(
                                Step.Action.SEARCH, "The arguments must be a JSON object with a 'query' string."));
            case ANSWER ->
                arguments
                        .map(given -> Answers.of(given, null))
                        .orElseGet(() -> Move.flawed(
                                Step.Action.ANSWER,
                                "The arguments must be a JSON object with 'answer' and 'citations'."));
            default ->
                Move.flawed(Step.Action.UNKNOWN, "There is no such tool. Call " + SEARCH + " or " + ANSWER + ".");
        };
    }

    private Move search(String query, List<List<ShownPage>> found) {
        SearchReply.Searched searched = searcher.search(new Query.Text(query), show);
        found.add(searched.shown());
        return Move.searched(searched.result());
    }

    private String outcome(Move move) {
        SearchResult result = move.search();
        return result == null
                ? "Error. " + move.flaw()
                : "Pages found: " + Math.min(result.hits().size(), show.pages()) + ".";
    }

    private static Move withoutCall(String text, Conversation conversation, boolean isLastTurn) {
        String flaw = "No tool was called.";
        conversation.add(Message.of(Message.Role.USER, flaw + " Call " + SEARCH + " or " + ANSWER + "."));
        return Answers.inText(text, isLastTurn, flaw).orElseGet(() -> Move.flawed(Step.Action.TEXT_RESPONSE, flaw));
    }

    /** Servers parse the arguments of earlier calls, and refuse a conversation in which they are no JSON object. */
    private static ToolCall replayable(ToolCall call) {
        String arguments = call.function().arguments();
        return Answers.jsonObject(arguments).isPresent()
                ? call
                : ToolCall.of(call.id(), call.function().name(), Json.write(Map.of("unreadable", arguments)));
    }
}
