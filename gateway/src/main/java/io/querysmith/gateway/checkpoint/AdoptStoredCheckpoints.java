package io.querysmith.gateway.checkpoint;

import io.quarkus.flyway.FlywayConfigurationCustomizer;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.kit.blob.BlobStore;
import jakarta.inject.Singleton;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.flywaydb.core.api.migration.Context;
import org.flywaydb.core.api.migration.JavaMigration;
import org.jspecify.annotations.Nullable;

/**
 * Migration 2.2, which gives the checkpoints from before workspaces to the default one. It cannot be SQL, since an
 * imported adapter left nothing but its blobs.
 */
@Singleton
final class AdoptStoredCheckpoints implements JavaMigration, FlywayConfigurationCustomizer {
    private final BlobStore blobs;

    AdoptStoredCheckpoints(BlobStore blobs) {
        this.blobs = blobs;
    }

    @Override
    public void customize(FluentConfiguration flyway) {
        flyway.javaMigrations(this);
    }

    @Override
    public void migrate(Context context) throws SQLException {
        Object[] ids =
                blobs.list(Checkpoint.FOLDER).stream().filter(Checkpoint::isId).toArray();
        try (PreparedStatement insert = context.getConnection()
                .prepareStatement(
                        "insert into checkpoint (id, workspace_id, created_at) select unnest(?), 'default', now()")) {
            insert.setArray(1, context.getConnection().createArrayOf("text", ids));
            insert.executeUpdate();
        }
    }

    @Override
    public MigrationVersion getVersion() {
        return MigrationVersion.fromVersion("2.2");
    }

    @Override
    public String getDescription() {
        return "adopt stored checkpoints";
    }

    @Override
    public @Nullable Integer getChecksum() {
        return null;
    }

    @Override
    public boolean canExecuteInTransaction() {
        return true;
    }
}
