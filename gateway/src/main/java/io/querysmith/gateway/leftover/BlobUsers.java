package io.querysmith.gateway.leftover;

import static java.util.stream.Collectors.toSet;

import io.querysmith.contracts.data.Documents;
import io.querysmith.kit.blob.BlobStore;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Set;
import org.hibernate.Session;

/** Finds who uses a blob that is named by its digest. In native SQL, since workspaces share such blobs. */
@ApplicationScoped
@Transactional(Transactional.TxType.MANDATORY)
class BlobUsers {

    private final Session database;
    private final BlobStore blobs;

    BlobUsers(Session database, BlobStore blobs) {
        this.database = database;
        this.blobs = blobs;
    }

    /** Of a run's spec, only the questions that it collects for are its own. The rest belongs to its corpus. */
    boolean anyNames(String key) {
        return database.createNativeQuery("""
                        select exists (select from corpus where :key in (pages_blob, documents_blob))
                            or exists (select from question_set where :key in (train_blob, dev_blob, test_blob))
                            or exists (select from run where strpos(spec, '"questions":"' || :key || '"') > 0)
                        """, Boolean.class)
                .setParameter("key", key)
                .getSingleResult();
    }

    Set<String> pdfsOf(String workspace) {
        return database
                .createNativeQuery(
                        "select distinct documents_blob from corpus where workspace_id = ?1 and documents_blob is not null",
                        String.class)
                .setParameter(1, workspace)
                .getResultList()
                .stream()
                .flatMap(key -> blobs.readJson(key, Documents.class).blobs().values().stream())
                .collect(toSet());
    }

    List<String> workspacesTrainingOnFiles() {
        return database.createNativeQuery("""
                        select distinct workspace_id from run
                        where finished_at is null and spec ~ '^."type":"(finetune|job)"'
                        """, String.class).getResultList();
    }
}
