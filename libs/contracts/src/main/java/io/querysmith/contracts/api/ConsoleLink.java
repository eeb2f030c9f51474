package io.querysmith.contracts.api;

import java.net.URI;

/** An address that signs whoever opens it in to the console, as the key that asked for it. */
public record ConsoleLink(URI url, long expiresAt) {}
