package io.querysmith.gateway.run;

import io.querysmith.store.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Optional;

/** Tells background work, which has a run's id and no key, in which workspace it is. */
@ApplicationScoped
public class RunOwners {
    private final Sql sql;

    RunOwners(Sql sql) {
        this.sql = sql;
    }

    /** In native SQL, since the workspace is what is being looked for. The lock holds off the run's deletion. */
    @Transactional
    public Optional<String> workspaceOf(String runId) {
        return sql.texts("select workspace_id from run where id = ? for no key update", runId).stream()
                .findFirst();
    }
}
