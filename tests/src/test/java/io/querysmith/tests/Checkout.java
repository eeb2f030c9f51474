package io.querysmith.tests;

import java.nio.file.Path;

/** The checkout that is being tested. */
public final class Checkout {
    public static final Path ROOT = Path.of(System.getProperty("querysmith.checkout"));

    private Checkout() {}
}
