package io.querysmith.gateway.openai;

import io.querysmith.contracts.api.Resource;
import io.querysmith.gateway.job.JobLog;
import io.querysmith.gateway.job.LogLine;
import org.jspecify.annotations.Nullable;

/** A line of a job's log in OpenAI's shape. */
record EventView(
        String id,
        long createdAt,
        LogLine.Level level,
        String message,
        String type,
        @Nullable Metrics data) implements Resource {

    /** There is one event of the type {@code metrics} for each step, so a validation is a message with data. */
    static EventView of(JobLog.Entry entry) {
        LogLine line = entry.line();
        return new EventView(
                entry.id(),
                entry.at().getEpochSecond(),
                line.level(),
                line.message(),
                line.figures() instanceof LogLine.Trained ? "metrics" : "message",
                line.figures() == null ? null : Metrics.of(line.figures()));
    }

    @Override
    public String object() {
        return "fine_tuning.job.event";
    }
}
