package io.querysmith.tests;

import static io.querysmith.tests.ScriptedModel.call;
import static io.querysmith.tests.ScriptedModel.calls;
import static io.querysmith.tests.ScriptedModel.says;
import static io.querysmith.tests.ScriptedModel.search;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.chat.ToolCall;
import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.json.Json;
import io.querysmith.tests.ScriptedModel.Reply;
import io.querysmith.tests.ScriptedModel.Request;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What a model or its server may do in its second turn, after it has found the page, and what must be logged of it. */
enum Misbehaviour {
    NONE("search answer", null),
    ANSWER_THAT_IS_NO_JSON("search answer answer", null),
    SEARCH_THAT_IS_NO_JSON("search search answer", null),
    SEARCH_WITHOUT_QUERY("search search answer", null),
    NO_TOOL_CALL("search text_response answer", null),
    UNKNOWN_TOOL("search unknown answer", null),
    SEVERAL_CALLS("search search search answer", null),
    QUERY_THAT_BREAKS_WHOOSH("search search answer", null),
    CITATION_AS_A_STRING("search answer", null),
    RATE_LIMIT_ONCE("search answer", null),
    REFUSED_REQUEST("search", "HTTP 400"),
    SERVER_ERROR_EVERY_TIME("search", "HTTP 500"),
    NO_END_OF_SEARCHING("search search search search search", "no answer in 5 turns"),
    SILENCE("search", "ran out of time");

    private final String actions;
    private final String error;

    Misbehaviour(String actions, String error) {
        this.actions = actions;
        this.error = error;
    }

    Reply reply(Request request, Question question, ScriptedModel model) {
        Evidence gold = question.evidence().getFirst();
        ToolCall answer = call(
                "provide_answer",
                Json.write(Map.of(
                        "answer",
                        question.answers().getFirst(),
                        "citations",
                        List.of(Map.of("file", gold.document(), "page", gold.page())))));
        if (request.turn() == 0) {
            return calls(search("file:" + gold.document() + " page_number:" + gold.page()));
        }
        if (request.turn() > 1 && this != NO_END_OF_SEARCHING) {
            return calls(answer);
        }
        return switch (this) {
            case NONE -> calls(answer);
            case ANSWER_THAT_IS_NO_JSON -> calls(call("provide_answer", "{'answer':"));
            case SEARCH_THAT_IS_NO_JSON -> calls(call("search_documents", "revenue"));
            case SEARCH_WITHOUT_QUERY -> calls(call("search_documents", "{}"));
            case NO_TOOL_CALL -> says("I think that the answer is near.");
            case UNKNOWN_TOOL -> calls(call("browse", "{}"));
            case SEVERAL_CALLS -> calls(search("zzzz"), search("\"net sales\""), answer, search("never run"));
            case QUERY_THAT_BREAKS_WHOOSH -> calls(search("NOT NOT zzzz"));
            case CITATION_AS_A_STRING ->
                calls(call("provide_answer", "{\"answer\": \"x\", \"citations\": [\"see above\"]}"));
            case RATE_LIMIT_ONCE ->
                model.requests.stream().filter(request::equals).count() == 1
                        ? new Reply(429, "slow down")
                        : calls(answer);
            case REFUSED_REQUEST -> new Reply(400, "{\"error\": {\"message\": \"no\"}}");
            case SERVER_ERROR_EVERY_TIME -> new Reply(500, "crash");
            case NO_END_OF_SEARCHING -> calls(search("zzzz"));
            case SILENCE -> model.silence();
        };
    }

    void check(JsonNode trajectory) {
        assertThat(trajectory
                        .get("iterations")
                        .valueStream()
                        .map(step -> step.get("action").asText())
                        .collect(joining(" ")))
                .as(name())
                .isEqualTo(actions);
        assertThat(trajectory.get("best_gt_rank").asInt()).as(name()).isOne();
        assertThat(trajectory.at("/iterations/0/reasoning").asText()).isEqualTo("why");
        assertThat(trajectory.get("success").asBoolean()).as(name()).isEqualTo(error == null);
        assertThat(trajectory.get("error").asText()).as(name()).contains(Objects.toString(error, "null"));
    }
}
