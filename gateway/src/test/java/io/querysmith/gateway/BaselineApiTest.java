package io.querysmith.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.api.QuestionSet;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.spec.BaselineSpec;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.testkit.Backends;
import io.querysmith.testkit.TopicProbe;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Backends.class)
class BaselineApiTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    TopicProbe topics;

    @Test
    void aSplitGoesRoundWithoutAModelAndALongLogComesBackWhole() {
        QuestionSet set = Api.questionSet();
        var request = new BaselineSpec.Request(set.id(), Split.DEV, Systems.KEYWORDS, SearchMode.STRICT);
        String run = Api.read(Api.post("/v1/baseline", request), Run.class).id();

        assertThat(await().atMost(PATIENCE)
                        .until(() -> topics.list(Topic.QUESTIONS, run), sent -> sent.size() == set.dev()))
                .allSatisfy(task -> {
                    assertThat(task.policy()).isEqualTo(new Policy.Keywords());
                    assertThat(task.index().mode()).isEqualTo(SearchMode.STRICT);
                });
        List<String> lines =
                IntStream.range(0, 450).mapToObj(number -> "line " + number).toList();
        topics.sendAll(
                Topic.RUN_EVENTS,
                Stream.concat(lines.stream(), lines.stream())
                        .map(line -> RunEvent.of(run, new RunEvent.Log(RunEvent.Level.INFO, line)))
                        .toList());
        topics.send(Topic.RUN_EVENTS, RunEvent.of(run, new RunEvent.Finished(Stage.SEARCH, Map.of())));

        String stream = Api.call().get("/v1/runs/" + run + "/events").asString();
        assertThat(Pattern.compile("line \\d+").matcher(stream).results().map(MatchResult::group))
                .containsExactlyElementsOf(lines);
        assertThat(stream).contains("succeeded");
    }

    @Test
    void aSystemThatNeedsAModelIsRefused() {
        var request = new BaselineSpec.Request(Api.questionSet().id(), null, Systems.TRAINED, null);

        assertThat(Api.error(Api.post("/v1/baseline", request), 400).message()).contains("keywords, question, rm3");
    }
}
