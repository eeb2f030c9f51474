package io.querysmith.engine.sampling;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Attention;
import io.querysmith.engine.blocks.OutputHead;
import io.querysmith.engine.blocks.PackedWeights;
import io.querysmith.engine.blocks.Pass;
import io.querysmith.engine.blocks.Tape;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.model.Input;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.RoundedPass;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes a batch's tokens through the model, with the quickest form of the weights that it is allowed. */
final class Passes implements AutoCloseable {
    private final LanguageModel model;
    private final Shortcuts shortcuts;

    /** The adapter of the latest passes, and how many of them there were. */
    private Adaptation latest = Adaptation.NONE;

    private long streak;
    private @Nullable Folded folded;

    private record Folded(Scope memory, Adaptation adapter, Adaptation weights) {}

    Passes(LanguageModel model, Shortcuts shortcuts) {
        this.model = model;
        this.shortcuts = shortcuts;
    }

    Logits next(Scope scope, Input input, long[] wanted, Attention attention, Adaptation adaptation) {
        Optional<PackedWeights> packed = shortcuts.packing() ? model.packedWeights() : Optional.empty();
        var pass =
                new Pass(attention, packed.map(base -> over(base, adaptation)).orElse(adaptation), Tape.DIRECT);
        Tensor activations = scope.keepResult(inner -> RoundedPass.read(inner, model.decoder(), input, wanted, pass));
        OutputHead head = model.decoder().head();
        Tensor relative = packed.map(base -> base.relativeLogits(scope, activations))
                .orElseGet(() -> head.relativeLogits(scope, activations));
        return new Logits(scope, head, activations, relative);
    }

    private Adaptation over(PackedWeights base, Adaptation adaptation) {
        streak = adaptation.equals(latest) ? streak + 1 : 0;
        latest = adaptation;
        boolean due = shortcuts.foldAfter().stream().anyMatch(after -> streak == after);
        if (due && !isFolded(adaptation) && adaptation instanceof Adapter adapter) {
            close();
            folded = model.torch()
                    .scope()
                    .handTo(memory -> new Folded(
                            memory,
                            adapter,
                            PackedWeights.folding(memory, model.projections(), adapter, adapter::fold)));
        }
        return isFolded(adaptation) ? Objects.requireNonNull(folded).weights() : base.under(adaptation);
    }

    private boolean isFolded(Adaptation adaptation) {
        return folded != null && folded.adapter().equals(adaptation);
    }

    @Override
    public void close() {
        if (folded != null) {
            folded.memory().close();
            folded = null;
        }
    }
}
