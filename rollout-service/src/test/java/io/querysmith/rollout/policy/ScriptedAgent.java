package io.querysmith.rollout.policy;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Part;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.chat.ToolCall;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.AgentLimits;
import io.querysmith.contracts.run.Finding;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.search.ShownPage;
import io.querysmith.contracts.topic.SearchReply;
import io.querysmith.contracts.topic.SearchRequest;
import io.querysmith.rollout.sampler.Sampler;
import io.querysmith.testdata.SampleRecords;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs a policy against a model that says what a test has scripted, and a search that finds three pages or none. */
final class ScriptedAgent {
    static final String QUESTION = "How long is the pier?";
    static final AgentLimits LIMITS = new AgentLimits(5, 3, 300, 65_536, 1, true);

    final List<Sampler.Request> requests = new ArrayList<>();
    final List<Query> queries = new ArrayList<>();
    boolean cutOff;
    Duration timePerTurn = Duration.ZERO;

    private final Iterator<Object> script;

    /** Each item is the model's message, or the exception that its server gives. */
    ScriptedAgent(Object... script) {
        this.script = List.of(script).iterator();
    }

    static Policy.Agent agent(PolicyKind kind, AgentLimits limits) {
        return new Policy.Agent(kind, "model", null, Sampling.greedy(64), limits, "documents");
    }

    static Message says(String text, ToolCall... calls) {
        return Message.assistant(text, null, List.of(calls));
    }

    static ToolCall call(String tool, String arguments) {
        return ToolCall.of(Ids.random("call"), tool, arguments);
    }

    static ToolCall search(String query) {
        return call("search_documents", Json.write(Map.of("query", query)));
    }

    static ToolCall answer() {
        return call("provide_answer", "{\"answer\": [\"212 m\"], \"citations\": [{\"file\": \"pier1\", \"page\": 1}]}");
    }

    Attempt run(Policy policy) {
        return Policies.run(SampleRecords.task(QUESTION, policy), new Models(this::complete, null), this::find);
    }

    Finding serve(Policy policy) {
        return Policies.find(
                SampleRecords.task(QUESTION, policy),
                new Models(this::complete, null),
                query -> find(query, null).result());
    }

    List<Message> context(int request) {
        return ((Prompt.Chat) requests.get(request).prompt()).messages();
    }

    List<String> images(int request) {
        return context(request).stream()
                .flatMap(message -> message.content().stream())
                .flatMap(part -> part instanceof Part.PageImage image ? Stream.of(image.file()) : Stream.empty())
                .toList();
    }

    private List<Sampler.Sampled> complete(Sampler.Request request, int samples) {
        requests.add(request);
        Object next = script.next();
        if (next instanceof RuntimeException fault) {
            throw fault;
        }
        return List.of(new Sampler.Sampled(new Reply(request.prompt(), (Message) next, null), cutOff, timePerTurn));
    }

    private SearchReply.Searched find(Query query, SearchRequest.Show show) {
        queries.add(query);
        String text = query instanceof Query.Text(String given) ? given : "other";
        List<Hit> hits = SampleRecords.found(
                        text, text.equals("nothing") ? List.of() : List.of(text + 1, text + 2, text + 3))
                .hits();
        List<ShownPage> shown = hits.stream()
                .map(hit -> new ShownPage(hit.ref(), new Part.PageImage(hit.file(), 1, "blob")))
                .toList();
        return new SearchReply.Searched(
                new SearchResult(text, List.of("pier", "length"), hits.size(), hits), show == null ? List.of() : shown);
    }
}
