package io.querysmith.kit.messaging;

/** An encoded record and where it goes. */
public record Envelope(String topic, String key, String json) {}
