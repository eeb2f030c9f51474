package io.querysmith.engine.sampling;

import static io.querysmith.engine.TinyModel.MODEL;
import static io.querysmith.engine.TinyModel.TORCH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.engine.TinyModel;
import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.model.Passage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplerTest {
    private static final Decoding PLAIN = new Decoding(1, 0, 1);
    private static final List<Integer> PROMPT = MODEL.tokenizer().encode("list all files");

    private final Sampler sampler = new Sampler(MODEL, 4096);

    @ParameterizedTest
    @ValueSource(ints = {1, 100, 4096})
    void cachedDecodingOfUnlikePromptsEqualsRecomputingEachAlone(int cacheTokens) {
        List<SamplingRequest> requests = TinyModel.REFERENCE.tokens().stream()
                .map(prompt -> new SamplingRequest(prompt, 2, 1 + prompt.size() % 9, Decoding.GREEDY, 0, List.of(), 0))
                .toList();

        List<List<Completion>> groups = new Sampler(MODEL, cacheTokens).sample(Adaptation.NONE, requests);

        for (int index = 0; index < requests.size(); index++) {
            List<Integer> expected = greedyWithoutCache(requests.get(index));
            assertThat(groups.get(index)).map(Completion::tokenIds).containsExactly(expected, expected);
        }
    }

    @Test
    void theSameSeedRepeatsTheGroupWhateverSharesItsBatchAndItsMembersDiffer() {
        var request = new SamplingRequest(PROMPT, 8, 10, PLAIN, 42, List.of(), 0);
        var neighbour = new SamplingRequest(List.of(9, 8), 3, 4, PLAIN, 42, List.of(), 0);

        List<List<Integer>> alone =
                sample(request).stream().map(Completion::tokenIds).toList();

        assertThat(alone).hasSize(8).doesNotHaveDuplicates();
        assertThat(sampler.sample(Adaptation.NONE, List.of(neighbour, request)).getLast())
                .map(Completion::tokenIds)
                .isEqualTo(alone);
        assertThat(sample(new SamplingRequest(PROMPT, 8, 10, PLAIN, 43, List.of(), 0)))
                .map(Completion::tokenIds)
                .isNotEqualTo(alone);
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 1", "0.3, 0, 1", "1, 3, 1", "0.5, 0, 0.4", "1, 10, 0.5", "5, 0, 0.95", "1e-300, 0, 1"})
    void tokensAreDrawnAsTemperatureTopKAndTopPDefine(double temperature, int topK, double topP) {
        int draws = 3000;
        var decoding = new Decoding(temperature, topK, topP);
        Map<Integer, Double> expected = distribution(nextLogits(PROMPT), decoding);

        Map<Integer, Long> counts = sample(new SamplingRequest(PROMPT, draws, 1, decoding, 1, List.of(), 0)).stream()
                .collect(Collectors.groupingBy(
                        completion -> completion.tokenIds().getFirst(), Collectors.counting()));

        assertThat(counts.keySet())
                .isSubsetOf(expected.keySet())
                .hasSizeGreaterThan(topP < 1 ? expected.size() * 9 / 10 : 0);
        expected.forEach((token, share) -> assertThat((double) counts.getOrDefault(token, 0L) / draws)
                .isCloseTo(share, within(5 * Math.sqrt(share / draws) + 1e-3)));
    }

    @Test
    void theEndTokenStopsACompletionAndIsAmongItsTokensButNotInItsText() {
        int end = MODEL.endToken();

        List<Completion> group = sample(new SamplingRequest(PROMPT, 100, 30, new Decoding(3, 0, 1), 1, List.of(), 0));

        assertThat(group)
                .filteredOn(each -> each.tokenIds().contains(end))
                .isNotEmpty()
                .allSatisfy(each -> {
                    assertThat(each.finish()).isEqualTo(Completion.Finish.STOP);
                    assertThat(each.tokenIds()).containsOnlyOnce(end).endsWith(end);
                    assertThat(each.text()).doesNotContain("endoftext");
                });
        assertThat(group)
                .filteredOn(each -> !each.tokenIds().contains(end))
                .isNotEmpty()
                .allMatch(each -> each.finish() == Completion.Finish.LENGTH
                        && each.steps().size() == 30);
    }

    @Test
    void aStopStringThatSpansTokensCutsTheTextAndKeepsTheTokens() {
        List<Integer> free = sample(new SamplingRequest(PROMPT, 1, 30, PLAIN, 5, List.of(), 0))
                .getFirst()
                .tokenIds();
        int end = IntStream.range(3, free.size())
                .filter(place -> free.subList(place - 2, place).stream()
                        .allMatch(token -> MODEL.tokenizer().spell(token).matches("\\p{Print}+")))
                .findFirst()
                .orElseThrow();
        String stop = MODEL.tokenizer().decode(free.subList(end - 2, end));

        Completion stopped = sample(new SamplingRequest(PROMPT, 1, 30, PLAIN, 5, List.of("never", stop), 0))
                .getFirst();

        assertThat(stopped.finish()).isEqualTo(Completion.Finish.STOP);
        assertThat(stopped.tokenIds()).isEqualTo(free.subList(0, end));
        assertThat(stopped.text()).isEqualTo(MODEL.tokenizer().decode(free.subList(0, end - 2)));
    }

    @Test
    void alternativesAreTheLikeliestTokensInOrder() {
        Completion.Step step = sample(new SamplingRequest(PROMPT, 1, 1, PLAIN, 0, List.of(), 3))
                .getFirst()
                .steps()
                .getFirst();

        assertThat(step.alternatives())
                .map(Completion.Token::id)
                .isEqualTo(likeliestFirst(nextLogits(PROMPT)).subList(0, 3));
    }

    @Test
    void aRequestMayFillTheContextButNotExceedIt() {
        List<Integer> prompt = Collections.nCopies(60, 5);

        assertThat(sample(new SamplingRequest(prompt, 1, 4, Decoding.GREEDY, 0, List.of(), 0)))
                .hasSize(1);
        assertThatThrownBy(() -> sample(new SamplingRequest(prompt, 1, 5, Decoding.GREEDY, 0, List.of(), 0)))
                .isInstanceOf(ContextLengthException.class)
                .hasMessageContainingAll("64 tokens", "prompt has 60", "max_tokens is 5");
    }

    @Test
    void samplingLeavesNoNativeHandleBehind() {
        int handles = TORCH.openTensors();

        sample(new SamplingRequest(PROMPT, 200, 20, PLAIN, 0, List.of("e"), 2));

        assertThat(TORCH.openTensors()).isEqualTo(handles);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1.5})
    void theRepetitionPenaltyScalesTheLogitsOfThePromptsAndTheCompletionsTokens(double penalty) {
        List<Integer> tokens = new ArrayList<>(PROMPT);
        var decoding = new Decoding(
                new Decoding.Penalties(penalty, 0, 0, Map.of()), 0, Decoding.GREEDY.filters(), Optional.empty());
        var request = new SamplingRequest(PROMPT, 1, 12, decoding, 0, List.of(), 0);

        for (int chosen : sample(request).getFirst().tokenIds()) {
            float[] logits = nextLogits(tokens);
            Set.copyOf(tokens).forEach(seen -> logits[seen] *= (float) (logits[seen] < 0 ? penalty : 1 / penalty));
            assertThat(chosen).isEqualTo(likeliestFirst(logits).getFirst());
            tokens.add(chosen);
        }
        assertThat(tokens.subList(PROMPT.size(), tokens.size())).isNotEqualTo(greedyWithoutCache(request));
    }

    @Test
    void aCompletionThatIgnoresTheEndTokenRunsToItsLimit() {
        var keen = new Decoding.Penalties(1, 0, 0, Map.of(MODEL.endToken(), 100.0));
        var decoding = new Decoding(keen, 0, Decoding.GREEDY.filters(), Optional.empty());
        var ending = new SamplingRequest.Ending(7, List.of(), false);

        Completion endless = sample(new SamplingRequest(
                        Passage.ofText(PROMPT), 1, ending, decoding, 0, SamplingRequest.UNGUIDED, 0, 0))
                .getFirst();

        assertThat(endless.tokenIds()).isEqualTo(Collections.nCopies(7, MODEL.endToken()));
        assertThat(endless.finish()).isEqualTo(Completion.Finish.LENGTH);
    }

    @Test
    void aPromptsTokensAreScoredAsTheyWereWhenTheyWereSampled() {
        Completion sampled = sample(new SamplingRequest(PROMPT, 1, 9, PLAIN, 5, List.of(), 0))
                .getFirst();
        var whole = Passage.ofText(
                Stream.concat(PROMPT.stream(), sampled.tokenIds().stream()).toList());
        var ending = new SamplingRequest.Ending(0, List.of(), true);

        List<Completion.Step> scores = PromptScores.of(
                MODEL,
                Adaptation.NONE,
                new SamplingRequest(whole, 1, ending, PLAIN, 0, SamplingRequest.UNGUIDED, 0, 9));

        assertThat(scores).zipSatisfy(sampled.steps(), (score, step) -> {
            assertThat(score.chosen().id()).isEqualTo(step.chosen().id());
            assertThat(score.chosen().logProbability()).isCloseTo(step.chosen().logProbability(), within(1e-4));
        });
    }

    private List<Completion> sample(SamplingRequest request) {
        return sampler.sample(Adaptation.NONE, List.of(request)).getFirst();
    }

    private static List<Integer> greedyWithoutCache(SamplingRequest request) {
        List<Integer> tokens = new ArrayList<>(request.prompt());
        do {
            tokens.add(likeliestFirst(nextLogits(tokens)).getFirst());
        } while (tokens.size() < request.longestSequence() && tokens.getLast() != MODEL.endToken());
        return tokens.subList(request.prompt().size(), tokens.size());
    }

    private static float[] nextLogits(List<Integer> tokens) {
        float[] all = TinyModel.logits(MODEL, Adaptation.NONE, List.of(tokens));
        return Arrays.copyOfRange(all, all.length - MODEL.size().vocabulary(), all.length);
    }

    private static List<Integer> likeliestFirst(float[] logits) {
        return IntStream.range(0, logits.length)
                .boxed()
                .sorted(Comparator.comparingDouble(token -> -logits[token]))
                .toList();
    }

    /** The definition, with a full sort. */
    private static Map<Integer, Double> distribution(float[] logits, Decoding decoding) {
        List<Integer> ranked = likeliestFirst(logits)
                .subList(0, decoding.filters().topK() > 0 ? decoding.filters().topK() : logits.length);
        Function<Integer, Double> weight =
                token -> Math.exp((logits[token] - logits[ranked.getFirst()]) / decoding.temperature());
        double wanted = decoding.filters().topP()
                * ranked.stream().mapToDouble(weight::apply).sum();
        Map<Integer, Double> kept = new HashMap<>();
        double mass = 0;
        for (int rank = 0; rank < ranked.size() && mass < wanted; rank++) {
            kept.put(ranked.get(rank), weight.apply(ranked.get(rank)));
            mass += weight.apply(ranked.get(rank));
        }
        double total = mass;
        kept.replaceAll((token, share) -> share / total);
        return kept;
    }
}
