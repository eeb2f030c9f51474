package io.querysmith.tests.operations.cluster;

import io.querysmith.testdata.Prerequisites;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.opentest4j.TestAbortedException;

/** Gives every test the one running {@link Cluster}, since a start costs more than most tests. JUnit closes it. */
public final class SharedCluster implements ExecutionCondition, ParameterResolver {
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

    /** Maven counts the tests of a disabled class as skipped, but says nothing of a class that aborts as it begins. */
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        try {
            Prerequisites.requireProgram("kubectl");
            Prerequisites.require(
                    System.getProperty("os.name").equals("Linux"), "Linux, where all of 127/8 is loopback");
            return ConditionEvaluationResult.enabled("The cluster can start");
        } catch (TestAbortedException missing) {
            return ConditionEvaluationResult.disabled(missing.getMessage());
        }
    }

    private static Cluster start() {
        try {
            return Cluster.start();
        } catch (Exception e) {
            throw new IllegalStateException("Cannot start the cluster", e);
        }
    }
}
