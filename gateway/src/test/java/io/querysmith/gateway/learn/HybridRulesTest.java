package io.querysmith.gateway.learn;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.search.EncoderRef;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.gateway.run.RunRules;
import io.querysmith.gateway.run.RunState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class HybridRulesTest {
    private static final String QUICK = "{'search': 'hybrid'}";
    private static final String BEST = "{'extends': 'best', 'search': 'hybrid'}";

    @Test
    void theEncoderLearnsFirstAndTheWritersWordsAreWeighedLast() {
        var run = new PlayedRun(QUICK);
        List<Stage> stages = new ArrayList<>();

        for (UnaryOperator<PlayedRun> answer : List.<UnaryOperator<PlayedRun>>of(
                each -> each.score(0),
                each -> each.blend(0.5, 1),
                PlayedRun::tuneEncoder,
                each -> each.blend(0.7, 2),
                each -> each.train("writer"),
                each -> each.blend(0.8, 2),
                PlayedRun::measure)) {
            stages.add(run.state.stage());
            answer.apply(run);
        }

        assertThat(stages)
                .containsExactly(
                        Stage.EMBED, Stage.BLEND, Stage.COLLECT, Stage.BLEND, Stage.COLLECT, Stage.BLEND, Stage.CHOOSE);
        assertThat(run.state.status()).isEqualTo(RunStatus.SUCCEEDED);
        assertThat(run.best()).isEqualTo("writer");
        assertThat(hybridOf(run).encoder().model()).isEqualTo("encoder");
    }

    @Test
    void aRecordThatComesAgainChangesNothing() {
        var run = new PlayedRun(BEST)
                .score(0)
                .score(0.4)
                .blend(0.5, 1)
                .tuneEncoder()
                .blend(0.7, 2);
        RunState before = run.state;

        run.received.forEach(run::apply);

        assertThat(run.state).isEqualTo(before);
        assertThat(before.stage()).isEqualTo(Stage.COLLECT);
    }

    @Test
    void tuningThatAddsNothingIsNotUsedAndVectorsThatAddNothingAreNotOpened() {
        var run = new PlayedRun(QUICK).score(0).blend(0.5, 0).tuneEncoder().blend(0.5, 1);

        assertThat(hybridOf(run).encoder().model()).isEqualTo("sentence-transformers/all-MiniLM-L6-v2");
        assertThat(hybridOf(run).usesVector()).isFalse();
        assertThat(run.hybrid().named(Systems.HYBRID).index().mode()).isEqualTo(SearchMode.RANKED);
    }

    @Test
    void aHostedEncoderIsNotTunedAndHasTheRecipesPrefixes() {
        var run = new PlayedRun(
                        "{'search': 'hybrid', 'hybrid': {'encoder': 'far', 'hosted': true, 'question_prefix': 'q: '}}")
                .score(0)
                .blend(0.5, 1);

        assertThat(run.state.learning().isEncoding()).isFalse();
        assertThat(hybridOf(run).encoder()).isEqualTo(new EncoderRef("far", "", "q: "));
        assertThat(run.hybrid().index().encoder()).isEqualTo(new EncoderRef("far", "", ""));
    }

    @Test
    void aRunThatIsCancelledWhileItsEncoderTrainsEndsAtOnce() {
        var run = new PlayedRun(BEST).score(0).score(0.4).blend(0.5, 1);
        run.hear(new RunEvent.Finished(Stage.COLLECT, Map.of(), run.state.round()))
                .apply(RunRules::cancel);

        assertThat(run.state.status()).isEqualTo(RunStatus.CANCELLED);
    }

    @Test
    void aRunThatIsCancelledLaterIsMeasuredWithTheFirstOfTheWritersWeights() {
        var run = new PlayedRun(BEST)
                .score(0)
                .score(0.4)
                .blend(0.5, 1)
                .tuneEncoder()
                .blend(0.7, 2)
                .train("writer")
                .score(0.6)
                .apply(RunRules::cancel);

        assertThat(run.state.stage()).isEqualTo(Stage.CHOOSE);
        assertThat(((Policy.Hybrid) run.hybrid().named(Systems.HYBRID_TRAINED).policy()).weights())
                .containsExactly(PlayedRun.WEIGHTS.withVector(2).withModel(0.1));
    }

    private static Policy.Hybrid hybridOf(PlayedRun run) {
        return (Policy.Hybrid) run.hybrid().named(Systems.HYBRID).policy();
    }

    @Test
    void settingsThatARunLeavesUnusedAreToldOf() {
        Recipe best = Recipe.named("best");

        assertThat(Omissions.of(best)).isEmpty();
        assertThat(Omissions.of(
                        best.with(null, SearchMode.HYBRID).withEncoder("own").with(null, SearchMode.RANKED)))
                .singleElement()
                .asString()
                .contains("not hybrid");
        assertThat(Omissions.of(Recipe.named("quick").with(PolicyKind.TAGS, SearchMode.HYBRID)))
                .singleElement()
                .asString()
                .contains("words alone");
    }
}
