package io.querysmith.store.job;

/** Work to queue. Its id is derived from its cause, so that queueing it again does nothing. */
public record NewJob<T>(String id, String runId, T input) {}
