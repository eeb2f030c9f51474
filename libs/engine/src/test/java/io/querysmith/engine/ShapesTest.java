package io.querysmith.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.blocks.Storage;
import io.querysmith.engine.grounding.Box;
import io.querysmith.engine.grounding.Found;
import io.querysmith.engine.grounding.GroundingText;
import io.querysmith.engine.grounding.Place;
import io.querysmith.engine.grounding.Point;
import io.querysmith.engine.lora.Dropout;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.sampling.Completion;
import io.querysmith.engine.sampling.Decoding;
import io.querysmith.engine.sampling.Sampler;
import io.querysmith.engine.sampling.SamplingRequest;
import io.querysmith.engine.tensor.Precision;
import io.querysmith.engine.training.CrossEntropy;
import io.querysmith.engine.training.Learner;
import io.querysmith.engine.training.PassLimit;
import io.querysmith.engine.training.Schedule;
import io.querysmith.engine.training.Trainer;
import io.querysmith.engine.training.TrainerSettings;
import io.querysmith.engine.training.TrainingRow;
import io.querysmith.engine.vision.Picture;
import io.querysmith.engine.vision.Vision;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Everything at once: a Qwen3-VL with random weights learns to find shapes in images that it has never seen. */
class ShapesTest {
    private static final int STEPS = 300;
    private static final int BATCH = 16;
    private static final int HELD_OUT = 100;

    private final LanguageModel model = LanguageModel.load(
            TestDevice.TORCH,
            TinyFamily.ROOT.resolve("untrained"),
            Precision.FP32,
            Storage.trainable(EnumSet.allOf(Component.class)));
    private final Vision vision = model.vision().orElseThrow();
    private final SplittableRandom random = new SplittableRandom(1);

    /** Chance is what the same answers score against the next image. */
    private record Score(double found, double chance) {}

    @AfterEach
    void free() {
        model.close();
    }

    @Test
    void aModelLearnsToPointAtShapesAndToBoxThem() {
        List<Scene> heldOut = scenes().limit(HELD_OUT).toList();
        train(Set.copyOf(heldOut.stream().map(Scene::picture).toList()));

        Score points = score(heldOut, "Point", GroundingText::points, (point, box) -> box.contains(point) ? 1 : 0);
        Score boxes = score(heldOut, "Box", GroundingText::boxes, Box::iou);

        System.out.println("Shapes: share of points inside " + points + ", mean IoU " + boxes);
        assertThat(points.found()).isGreaterThan(0.7).isGreaterThan(4 * points.chance());
        assertThat(boxes.found()).isGreaterThan(0.35).isGreaterThan(4 * boxes.chance());
    }

    private void train(Set<Picture> heldOut) {
        var settings = new TrainerSettings(
                new Schedule(Schedule.Decay.LINEAR, 1.5e-3, 20, STEPS),
                0,
                1,
                new PassLimit(BATCH, 4096),
                Dropout.NONE,
                Map.of(Component.LANGUAGE, 1.0, Component.PROJECTOR, 1.0, Component.TOWER, 1.0));
        try (var trainer = new Trainer(List.of(new Learner.Full(model)), settings)) {
            while (trainer.stepsDone() < STEPS) {
                List<TrainingRow> batch = scenes().filter(scene -> !heldOut.contains(scene.picture()))
                        .limit(BATCH)
                        .map(scene -> lesson(scene, random.nextBoolean()))
                        .toList();
                trainer.step(batch, CrossEntropy.OVER_TOKENS);
            }
        }
    }

    private Stream<Scene> scenes() {
        return Stream.generate(() -> Scene.random(vision, random));
    }

    private TrainingRow lesson(Scene scene, boolean boxed) {
        Box box = scene.box();
        Place place = boxed
                ? new Box(coarse(box.left()), coarse(box.top()), coarse(box.right()), coarse(box.bottom()))
                : new Point(coarse(box.centre().x()), coarse(box.centre().y()));
        List<Integer> answer = new ArrayList<>(
                model.tokenizer().encode(GroundingText.write(List.of(new Found<>(place, scene.shape())))));
        answer.add(model.endToken());
        return TrainingRow.of(prompt(scene, boxed ? "Box" : "Point"), answer).withPictures(List.of(scene.picture()));
    }

    /** Digits finer than so small a model can see would only be noise to it. */
    private static int coarse(int coordinate) {
        return Math.round(coordinate / 50f) * 50;
    }

    private List<Integer> prompt(Scene scene, String task) {
        return vision.expand(
                model.tokenizer().encode("<|vision_start|><|image_pad|><|vision_end|>" + task),
                List.of(scene.picture()));
    }

    /** An answer with the wrong label, or with no place, scores nothing. */
    private <P extends Place> Score score(
            List<Scene> scenes,
            String task,
            Function<String, List<Found<P>>> read,
            ToDoubleBiFunction<P, Box> measure) {
        List<SamplingRequest> requests = scenes.stream()
                .map(scene -> new SamplingRequest(prompt(scene, task), 1, 50, Decoding.GREEDY, 0, List.of(), 0)
                        .withPictures(List.of(scene.picture())))
                .toList();
        List<List<Completion>> answers = new Sampler(model, 8192).sample(Adaptation.NONE, requests);
        double found = 0;
        double chance = 0;
        for (int index = 0; index < scenes.size(); index++) {
            for (Found<P> thing : firstOf(read, answers.get(index).getFirst().text())) {
                Scene scene = scenes.get(index);
                found += thing.label().equals(scene.shape()) ? measure.applyAsDouble(thing.place(), scene.box()) : 0;
                chance += measure.applyAsDouble(
                        thing.place(), scenes.get((index + 1) % scenes.size()).box());
            }
        }
        return new Score(found / scenes.size(), chance / scenes.size());
    }

    private static <T> List<T> firstOf(Function<String, List<T>> read, String answer) {
        try {
            return read.apply(answer).stream().limit(1).toList();
        } catch (IllegalArgumentException _) {
            // It is off the grid, or inside out.
            return List.of();
        }
    }
}
