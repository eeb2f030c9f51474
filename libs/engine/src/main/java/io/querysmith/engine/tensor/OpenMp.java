package io.querysmith.engine.tensor;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.util.Optional;

/**
 * libtorch's thread library. libgomp gives each thread that computes a team of helpers, and keeps them. Once the process
 * has more helpers than spare cores, idle ones too, all of them sleep between two operations, and waking one can take
 * longer than the operation.
 */
final class OpenMp {
    private static final int SOFT_PAUSE = 1;

    private final Optional<CFunction> pause;

    /** libtorch must have been loaded. The OpenMP of other systems would pause every thread's team. */
    OpenMp() {
        var signature = FunctionDescriptor.of(ValueLayout.JAVA_INT, ValueLayout.JAVA_INT);
        pause = CFunction.find(SymbolLookup.loaderLookup(), "omp_pause_resource_all", signature)
                .filter(_ -> System.getProperty("os.name").equals("Linux"));
    }

    /** Ends the calling thread's helpers. Its next operation starts new ones. */
    void dismissTeam() {
        pause.ifPresent(function -> function.call(SOFT_PAUSE));
    }
}
