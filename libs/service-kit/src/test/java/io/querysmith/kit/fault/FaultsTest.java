package io.querysmith.kit.fault;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.RunError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class FaultsTest {
    @Test
    void aFullDiskIsNamedWhereverItIsMet() {
        var full = new UncheckedIOException("Cannot write the index", new IOException("No space left on device"));

        RunError error = Faults.toRunError(full, "search-service");

        assertThat(error.code()).isEqualTo(RunError.Code.OUTAGE);
        assertThat(error.message()).contains("The disk of search-service is full", "Cannot write the index");
        assertThat(Faults.isPassing(new SQLException("could not extend file", "53100")))
                .isTrue();
    }

    @Test
    void aLostConnectionPassesWhereverItIsWrapped() {
        RuntimeException failedCommit = new RuntimeException("rolled back");
        failedCommit.addSuppressed(new RuntimeException(new SQLException("I/O error", "08006")));

        assertThat(Faults.isPassing(new RuntimeException(failedCommit))).isTrue();
    }

    @Test
    void aBrokenConstraintOrABugDoesNot() {
        assertThat(Faults.isPassing(new RuntimeException(new SQLException("duplicate key", "23505"))))
                .isFalse();
        assertThat(Faults.isPassing(new NullPointerException())).isFalse();
    }

    @Test
    void aRunsErrorSaysWhoCanMendIt() {
        assertThat(Faults.toRunError(new InvalidInputException("Mend it."), "x"))
                .isEqualTo(new RunError(RunError.Code.INVALID_INPUT, "Mend it."));
        assertThat(Faults.toRunError(new OutageException("Down.", new IOException()), "x")
                        .code())
                .isEqualTo(RunError.Code.OUTAGE);
        assertThat(Faults.toRunError(new IllegalStateException("bug"), "x"))
                .isEqualTo(new RunError(RunError.Code.INTERNAL, "x failed: bug"));
    }
}
