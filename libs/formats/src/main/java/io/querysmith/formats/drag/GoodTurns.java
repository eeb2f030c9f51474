package io.querysmith.formats.drag;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.querysmith.metrics.answer.Anls;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Picks the turns worth learning: the well-formed ones up to the best search, and the answer if it is right. Without a
 * hit there are none, since even a right answer was then given without its page in view.
 */
final class GoodTurns {

    private GoodTurns() {}

    /** Empty if the trajectory did not keep the context of its turns, as DRAG's do not. */
    static Optional<List<ProcessedRecord.GoodTurn>> of(
            DragTrajectory trajectory, Optional<ProcessedRecord.Search> best) {
        List<DragTrajectory.Iteration> iterations = trajectory.iterations();
        if (iterations.stream().allMatch(step -> step.turn() == null)) {
            return Optional.empty();
        }
        return Optional.of(best.stream()
                .flatMap(search ->
                        iterations.stream()
                                .collect(groupingBy(DragTrajectory.Iteration::step, TreeMap::new, toList()))
                                .values()
                                .stream()
                                .flatMap(calls -> good(calls, search, trajectory.groundTruth()).stream()))
                .toList());
    }

    private static Optional<ProcessedRecord.GoodTurn> good(
            List<DragTrajectory.Iteration> calls, ProcessedRecord.Search best, DragTrajectory.GroundTruth gold) {
        DragTrajectory.Turn turn = calls.getFirst().turn();
        if (turn == null || !calls.stream().allMatch(call -> isGood(call, best, gold))) {
            return Optional.empty();
        }
        double score = calls.stream()
                .mapToDouble(call -> call.ranSearch() ? requireNonNullElse(call.rankScore(), 0.0) : best.score())
                .max()
                .orElseThrow();
        return Optional.of(new ProcessedRecord.GoodTurn(calls.getFirst().step(), score, turn));
    }

    private static boolean isGood(
            DragTrajectory.Iteration call, ProcessedRecord.Search best, DragTrajectory.GroundTruth gold) {
        if (call.flaw() != null) {
            return false;
        }
        return call.ranSearch()
                ? call.step() <= best.step()
                : call.answer() != null && Anls.score(call.answer(), gold.variants()) >= Anls.CORRECT;
    }
}
