package io.querysmith.tests.operations.cluster;

import io.querysmith.tests.operations.manifest.Prerequisites;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Gives every test the one running {@link Cluster}, since a start costs more than most tests. JUnit closes it. */
public final class SharedCluster implements BeforeAllCallback, ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == Cluster.class;
    }

    @Override
    public Cluster resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .computeIfAbsent(Cluster.class, _ -> start(), Cluster.class);
    }

    /** Here a missing prerequisite skips the tests. While a parameter is resolved, it would fail them. */
    @Override
    public void beforeAll(ExtensionContext context) {
        Prerequisites.requireProgram("kubectl");
        Prerequisites.require(System.getProperty("os.name").equals("Linux"), "Linux, where all of 127/8 is loopback");
    }

    private static Cluster start() {
        try {
            return Cluster.start();
        } catch (Exception e) {
            throw new IllegalStateException("Cannot start the cluster", e);
        }
    }
}
