package io.querysmith.cli.doctor;

import io.querysmith.contracts.json.WireName;

/** What one check has found. Where it is not {@code ok}, the message says what to do. */
public record Diagnosis(String name, Status status, String message) {
    /** Whether a run would work. */
    public enum Status implements WireName {
        OK,
        WARNING,
        FAILED
    }

    static Diagnosis ok(String name, String message) {
        return new Diagnosis(name, Status.OK, message);
    }

    static Diagnosis warning(String name, String message) {
        return new Diagnosis(name, Status.WARNING, message);
    }

    static Diagnosis failed(String name, String message) {
        return new Diagnosis(name, Status.FAILED, message);
    }
}
