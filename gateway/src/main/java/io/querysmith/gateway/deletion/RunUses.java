package io.querysmith.gateway.deletion;

import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.gateway.corpus.CorpusRow;
import io.querysmith.gateway.learn.ReportedFiles;
import io.querysmith.gateway.question.QuestionSetRow;
import io.querysmith.gateway.run.RunRow;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the current workspace's runs that stand in the way of a deletion. */
@ApplicationScoped
class RunUses {

    private final EntityManager database;

    RunUses(EntityManager database) {
        this.database = database;
    }

    Optional<String> anyOn(QuestionSetRow set) {
        return firstId(naming("spec", "question_set", set.id()));
    }

    Optional<String> runningOn(CorpusRow corpus) {
        return firstId(naming("spec", "corpus", corpus.id()).filter(RunUses::isRunning));
    }

    Optional<String> resuming(RunRow run) {
        return firstId(Stream.of("resume_from", "from")
                .flatMap(field -> naming("spec", field, run.id()))
                .filter(RunUses::isRunning));
    }

    /** A run that has compared systems goes on searching with the model that it started from. */
    Optional<String> needing(String checkpoint) {
        return firstId(naming("state", "model", checkpoint)
                .filter(run ->
                        isRunning(run) || (run.spec() instanceof LearnSpec && ReportedFiles.exist(run.state()))));
    }

    /** Looks in the JSON's text, where no string can pass for a field, since its quotes are escaped. */
    private Stream<RunRow> naming(String column, String field, String id) {
        return database
                .createQuery("from RunRow where locate(?1, " + column + ") > 0 order by position", RunRow.class)
                .setParameter(1, "\"%s\":\"%s".formatted(field, id))
                .getResultList()
                .stream();
    }

    private static boolean isRunning(RunRow run) {
        return run.state().status() == RunStatus.RUNNING;
    }

    private static Optional<String> firstId(Stream<RunRow> runs) {
        return runs.map(RunRow::id).findFirst();
    }
}
