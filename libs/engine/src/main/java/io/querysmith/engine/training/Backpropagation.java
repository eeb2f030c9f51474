package io.querysmith.engine.training;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Parameter;
import io.querysmith.engine.blocks.Tape;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Adds up the gradients of one learner's passes. */
final class Backpropagation implements AutoCloseable {
    static final Script OPS = new Script(Backpropagation.class, "training.torchscript");

    private final Learner learner;
    private final TrainerSettings settings;
    private final List<Parameter> parameters;
    private final Scope memory;
    private final List<Tensor> gradients;

    Backpropagation(Learner learner, TrainerSettings settings) {
        this.learner = learner;
        this.settings = settings;
        parameters = learner.parameters().stream()
                .filter(parameter -> settings.relativeRates().containsKey(parameter.component()))
                .toList();
        if (parameters.isEmpty()) {
            throw new IllegalArgumentException(
                    "There is nothing to train in " + settings.relativeRates().keySet());
        }
        memory = learner.model().torch().scope();
        gradients = memory.handTo(scope -> scope.callForAll(OPS, "track_gradients", weights()));
    }

    Learner learner() {
        return learner;
    }

    /** Those that are trained. */
    List<Parameter> parameters() {
        return parameters;
    }

    List<Tensor> weights() {
        return parameters.stream().map(Parameter::tensor).toList();
    }

    /** In the order of the parameters. They are overwritten in every step. */
    List<Tensor> gradients() {
        return gradients;
    }

    void clear() {
        try (Scope scope = memory.inner()) {
            scope.callForAll(OPS, "clear", gradients);
        }
    }

    /**
     * Adds one pass's part of the gradient, and returns its part of the loss.
     *
     * @param shares of the whole batch; dividing by those, and not the pass's own, makes accumulation exact
     */
    <E extends Example> double add(ForwardPass<E> pass, Loss<E> loss, double shares, int step, int passIndex) {
        LanguageModel model = learner.model();
        var recomputation = new Recomputation(settings.relativeRates().keySet());
        try (Scope recording = model.torch().recordingScope()) {
            Adaptation adaptation = settings.dropout().around(learner.adaptation(), recording, step, passIndex);
            boolean checkpointing = settings.passLimit().checkpointing();
            Tensor activations = pass.read(recording, model, adaptation, checkpointing ? recomputation : Tape.DIRECT);
            Tensor logProbabilities = pass.keepsTooManyLogits(model)
                    ? pass.predict(recording, model, recomputation.gather(recording, activations), recomputation)
                    : pass.predict(recording, model, activations, Tape.DIRECT);
            List<float[]> dealt = pass.deal(logProbabilities.toFloats());
            List<Loss.Value> values = IntStream.range(0, dealt.size())
                    .mapToObj(index -> loss.of(pass.examples().get(index), dealt.get(index)))
                    .toList();
            double[] slopes = values.stream()
                    .flatMap(value -> value.slopes().stream())
                    .mapToDouble(slope -> slope / shares)
                    .toArray();
            recording.call(OPS, "start_backward", logProbabilities, Arrays.copyOf(slopes, pass.predictions(model)));
            recomputation.unwind(recording);
            return values.stream().mapToDouble(Loss.Value::sum).sum() / shares;
        }
    }

    @Override
    public void close() {
        memory.close();
    }
}
