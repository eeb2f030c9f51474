package io.querysmith.gateway.run;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.util.Optional;
import org.hibernate.Session;

/** Tells background work, which has a run's id and no key, in which workspace it is. */
@ApplicationScoped
public class RunOwners {
    private final EntityManager database;

    RunOwners(EntityManager database) {
        this.database = database;
    }

    /** In native SQL, since the workspace is what is being looked for. The lock holds off the run's deletion. */
    @Transactional
    public Optional<String> workspaceOf(String runId) {
        return database.unwrap(Session.class)
                .createNativeQuery("select workspace_id from run where id = ?1 for no key update", String.class)
                .setParameter(1, runId)
                .uniqueResultOptional();
    }
}
