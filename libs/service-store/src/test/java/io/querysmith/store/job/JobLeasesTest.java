package io.querysmith.store.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.TestTransaction;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.store.Sql;
import io.querysmith.testkit.Backends;
import jakarta.inject.Inject;
import java.util.List;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Backends.class)
class JobLeasesTest {
    private static final JobKind<String> UNHANDLED = new JobKind<>("unhandled", String.class);

    @Inject
    Sql sql;

    @Inject
    JobLeases leases;

    @Test
    @TestTransaction
    void aQueueThatWasEmptyWhenItsPlansWereMadeIsNotReadWholeForAFewJobs() {
        sql.update("analyze job");
        // Often enough for the driver to prepare the statements, and the server to settle on their plans.
        for (int turn = 0; turn < 12; turn++) {
            claimAndRenew();
        }
        sql.update("""
                insert into job (kind, id, run_id, payload)
                select 'unhandled', number::text, 'run', '' from generate_series(1, 5000) as number
                """);
        int before = rowsRead();

        assertThat(claimAndRenew()).containsExactlyInAnyOrder("1", "2", "3", "4");
        assertThat(rowsRead() - before).isLessThan(100);
    }

    private List<String> claimAndRenew() {
        return leases.renew(
                UNHANDLED,
                leases.claim(UNHANDLED, 4).stream().map(JobLeases.Claim::id).toList());
    }

    private int rowsRead() {
        return sql.number(
                "select seq_tup_read + idx_tup_fetch from pg_stat_xact_user_tables where relid = 'job'::regclass");
    }
}
