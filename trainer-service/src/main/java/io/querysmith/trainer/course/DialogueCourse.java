package io.querysmith.trainer.course;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.engine.training.Dialogue;
import io.querysmith.engine.training.Loss;
import io.querysmith.engine.training.Scored;
import io.querysmith.engine.training.TrainingRow;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Conversations in which any of the assistant's turns may be taught, each with a weight of its own. */
record DialogueCourse(List<Dialogue> training, List<Dialogue> heldOut) implements Course<Dialogue> {
    static DialogueCourse of(Selection selection) {
        Function<TrainingSample, Optional<Dialogue>> encoding = sample -> Optional.of(dialogue(selection, sample));
        return new DialogueCourse(selection.training(encoding), selection.heldOut(encoding));
    }

    @Override
    public Loss<Dialogue> loss() {
        return Dialogue.CROSS_ENTROPY;
    }

    @Override
    public RunEvent.Validated judge(int step, List<Scored<Dialogue>> scored) {
        return new RunEvent.Validated(step, Scored.meanLoss(scored, loss()), null, Scored.tokenAccuracy(scored));
    }

    /** Each turn is rendered as the last, which is how the model will meet it when it is sampled. */
    private static Dialogue dialogue(Selection selection, TrainingSample sample) {
        if (!(sample.reply().prompt() instanceof Prompt.Chat chat) || sample.turnWeights() == null) {
            throw new IllegalArgumentException("It is no conversation with a weight for each turn");
        }
        List<Message> messages = new ArrayList<>(chat.messages());
        messages.add(sample.reply().message());
        Iterator<Double> weights = sample.turnWeights().iterator();
        List<TrainingRow> turns = new ArrayList<>();
        for (int place = 0; place < messages.size(); place++) {
            double weight = messages.get(place).role() == Message.Role.ASSISTANT ? weights.next() : 0;
            if (weight > 0) {
                var before = new Prompt.Chat(messages.subList(0, place), chat.tools());
                turns.add(ReplyTokens.of(selection.model(), selection.images(), before, messages.get(place))
                        .row()
                        .weighted(weight));
            }
        }
        return Dialogue.ofTurns(turns);
    }
}
