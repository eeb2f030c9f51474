package io.querysmith.gateway.moondream;

/** The answer to a deletion. */
public record Done(boolean ok) {
    static final Done OK = new Done(true);
}
