package io.querysmith.gateway.deadletter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.querysmith.contracts.api.ListedLetter;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.topic.RunRecord;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TopicRecord;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.run.RunOwners;
import io.querysmith.gateway.run.Runs;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import io.querysmith.kit.fault.Faults;
import io.querysmith.kit.messaging.Envelope;
import io.querysmith.kit.messaging.Publisher;
import io.querysmith.kit.messaging.RecordCodec;
import io.querysmith.kit.trace.Trace;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Sends the records of dead letters to their topics again, and remembers which. */
@ApplicationScoped
@Transactional
class Replays implements PanacheRepositoryBase<ReplayRow, String> {

    private final Publisher publisher;
    private final RunOwners owners;
    private final Runs runs;
    private final CurrentWorkspace workspace;

    Replays(Publisher publisher, RunOwners owners, Runs runs, CurrentWorkspace workspace) {
        this.publisher = publisher;
        this.owners = owners;
        this.runs = runs;
        this.workspace = workspace;
    }

    /** When each replayed letter was first replayed. */
    Map<String, Long> times() {
        return streamAll().collect(toMap(ReplayRow::id, ReplayRow::replayedAt));
    }

    /** The text goes as it is, so fields of a later version stay. The key is the one that its writer would give it. */
    @Transactional(Transactional.TxType.NOT_SUPPORTED)
    ListedLetter.Replayed send(String letterId, Topic<?> topic, String text) {
        TopicRecord record = readable(topic, text);
        publisher.send(List.of(new Envelope(topic.name(), record.key(), text, Trace.current())));
        remember(letterId);
        String runId = record instanceof RunRecord ofRun ? ofRun.runId() : null;
        return new ListedLetter.Replayed(
                letterId, topic.name(), record.key(), runId, runId == null ? null : warningAbout(runId));
    }

    void remember(String letterId) {
        getEntityManager()
                .createQuery(
                        "insert into ReplayRow (id, workspaceId, createdAt) values (?1, ?2, ?3) on conflict do nothing")
                .setParameter(1, letterId)
                .setParameter(2, workspace.get())
                .setParameter(3, Instant.now())
                .executeUpdate();
    }

    @Nullable
    String warningAbout(String runId) {
        Optional<String> owner = owners.workspaceOf(runId);
        if (owner.isEmpty()) {
            return "There is no run '%s' any more, so the record will not add to one.".formatted(runId);
        }
        RunStatus status =
                workspace.callIn(owner.get(), () -> runs.require(runId).state().status());
        return status == RunStatus.RUNNING
                ? null
                : "The run '%s' has already ended as %s, and a replay does not revive it. Start it again."
                        .formatted(runId, status.wireName());
    }

    private static TopicRecord readable(Topic<?> topic, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        if (bytes.length > RecordCodec.MAX_BYTES) {
            throw ApiException.tooLarge(
                    "value",
                    "The record has %d bytes, and the limit is %d.".formatted(bytes.length, RecordCodec.MAX_BYTES));
        }
        try {
            return RecordCodec.decode(topic, bytes);
        } catch (IllegalArgumentException unreadable) {
            throw ApiException.invalid(
                    "value",
                    "%s. It would only become a dead letter again, so give a corrected value."
                            .formatted(Faults.describe(unreadable)));
        }
    }
}
