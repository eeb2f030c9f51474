package io.querysmith.contracts.topic;

/** A record that belongs to a run, which fails if the record cannot be handled. */
public interface RunRecord extends TopicRecord {
    String runId();
}
