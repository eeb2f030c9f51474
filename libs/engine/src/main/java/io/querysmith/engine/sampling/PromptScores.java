package io.querysmith.engine.sampling;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.OutputHead;
import io.querysmith.engine.blocks.Pass;
import io.querysmith.engine.blocks.Tape;
import io.querysmith.engine.model.Input;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/** How likely a model finds the last tokens of a prompt. */
final class PromptScores {
    /** Bounds the logits that exist at once. */
    private static final int TOKENS_AT_ONCE = 64;

    private PromptScores() {}

    static List<Completion.Step> of(LanguageModel model, Adaptation adaptation, SamplingRequest request) {
        List<Integer> prompt = request.prompt();
        int first = Math.max(1, prompt.size() - request.scoredTokens());
        List<Completion.Step> steps = new ArrayList<>();
        if (first == prompt.size()) {
            return steps;
        }
        List<Passage> passages = List.of(request.passage());
        long[] predicting = LongStream.range(first - 1L, prompt.size() - 1L).toArray();
        try (Scope scope = model.torch().scope()) {
            var pass = new Pass(Input.rowsOf(passages), adaptation, Tape.DIRECT);
            Tensor activations = model.decoder().read(scope, Input.of(passages), predicting, pass);
            while (steps.size() < predicting.length) {
                long[] rows = LongStream.range(steps.size(), predicting.length)
                        .limit(TOKENS_AT_ONCE)
                        .toArray();
                try (Scope part = scope.inner()) {
                    Tensor taken = part.call(KvCache.OPS, "take_rows", List.of(activations), rows);
                    OutputHead head = model.decoder().head();
                    var logits = new Logits(part, head, taken, head.relativeLogits(part, taken));
                    for (int row = 0; row < rows.length; row++) {
                        steps.add(logits.describe(row, prompt.get(first + steps.size()), request.alternatives()));
                    }
                }
            }
        }
        return steps;
    }
}
