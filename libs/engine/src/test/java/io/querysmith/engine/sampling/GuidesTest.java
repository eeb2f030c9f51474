package io.querysmith.engine.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.engine.TinyFamily;
import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.grammar.Gbnf;
import io.querysmith.engine.grammar.GrammarException;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** A random model writes noise, so whatever order there is comes from the guide. */
class GuidesTest {
    private static final LanguageModel MODEL = TinyFamily.QWEN3.model();

    @Test
    void everyCompletionFollowsTheGrammarEvenInCharactersThatSpanTokens() {
        List<Completion> group = sample(guidesOf("root ::= (\"yes\" | \"nö\") \" \" [α-ω]{2} [0-9]?"));

        assertThat(group).allSatisfy(each -> {
            assertThat(each.text()).matches("(yes|nö) [α-ω]{2}[0-9]?");
            assertThat(each.finish()).isEqualTo(Completion.Finish.STOP);
        });
        assertThat(group.stream().map(Completion::text).distinct()).hasSizeGreaterThan(8);
    }

    @Test
    void reasoningIsClosedAtItsBudgetAndTheAnswerFollowsItsOwnGuide() {
        Supplier<Guide> guides = ReasoningGuide.before(guidesOf("root ::= \"done\""), MODEL, "\n</think>\n\n", 5);

        List<Completion> group = sample(guides);

        assertThat(group).allMatch(each -> each.text().endsWith("done"));
        int closing = MODEL.tokenizer().encode("</think>").getFirst();
        assertThat(group.stream()
                        .mapToInt(each -> each.tokenIds().indexOf(closing))
                        .max())
                .hasValue(6);
    }

    @Test
    void aGrammarThatLeavesNoWayOnFailsItsOwnRequestAndNoOther() {
        var sampler = new Sampler(MODEL, 4096);
        List<Progress> stuck = new ArrayList<>();
        sampler.add(Adaptation.NONE, guided(guidesOf("root ::= \"a\" []")), stuck::add);

        List<List<Completion>> others = sampler.sample(Adaptation.NONE, List.of(guided(guidesOf("root ::= \"abc\""))));

        assertThat(others.getFirst()).map(Completion::text).containsOnly("abc");
        assertThat(stuck.getLast())
                .isInstanceOfSatisfying(
                        Progress.Failed.class,
                        failed -> assertThat(failed.fault()).isInstanceOf(GrammarException.class));
    }

    private static Supplier<Guide> guidesOf(String grammar) {
        return new GrammarGuides(MODEL, Gbnf.read(grammar), List.of(MODEL.endToken()));
    }

    private static SamplingRequest guided(Supplier<Guide> guides) {
        var ending = new SamplingRequest.Ending(40, List.of(), true);
        return new SamplingRequest(Passage.ofText(List.of(40, 41)), 16, ending, new Decoding(2, 0, 1), 1, guides, 0, 0);
    }

    private static List<Completion> sample(Supplier<Guide> guides) {
        return new Sampler(MODEL, 4096)
                .sample(Adaptation.NONE, List.of(guided(guides)))
                .getFirst();
    }
}
