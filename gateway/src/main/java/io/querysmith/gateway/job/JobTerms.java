package io.querysmith.gateway.job;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.querysmith.contracts.json.Json;

/**
 * What the gateway keeps of a job's order. The other services get its {@link JobSpec}.
 *
 * @param request the dialect's own record of what was asked, as JSON, for it to echo
 * @param baseModel the root of the model that the job starts from
 * @param output the name of the model that the job ends with
 * @param logSteps the mean loss is logged after so many steps
 */
public record JobTerms(String request, String baseModel, String output, int logSteps, Snapshots snapshots) {
    /** What becomes of the checkpoints before the last. */
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    @JsonSubTypes({
        @JsonSubTypes.Type(name = "named", value = Named.class),
        @JsonSubTypes.Type(name = "newest", value = Newest.class)
    })
    public sealed interface Snapshots {}

    /** Each is a model at once, whose name is the job's output, {@code infix} and the step. */
    public record Named(String infix) implements Snapshots {}

    /** So many are kept, the last one included. One becomes a model when it is exported. */
    public record Newest(int count) implements Snapshots {}

    public <T> T requestAs(Class<T> type) {
        return Json.read(request, type);
    }
}
