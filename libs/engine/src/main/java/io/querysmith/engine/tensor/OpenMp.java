package io.querysmith.engine.tensor;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.Optional;

/**
 * libtorch's thread library. libgomp gives each thread that computes a team of helpers, and keeps them. Once the process
 * has more helpers than spare cores, idle ones too, all of them sleep between two operations, and waking one can take
 * longer than the operation.
 */
final class OpenMp {
    private static final int SOFT_PAUSE = 1;

    private final Optional<MethodHandle> pause;

    /** libtorch must have been loaded. The OpenMP of other systems would pause every thread's team. */
    OpenMp() {
        var signature = FunctionDescriptor.of(ValueLayout.JAVA_INT, ValueLayout.JAVA_INT);
        pause = SymbolLookup.loaderLookup()
                .find("omp_pause_resource_all")
                .filter(_ -> System.getProperty("os.name").equals("Linux"))
                .map(address -> Linker.nativeLinker().downcallHandle(address, signature));
    }

    /** Ends the calling thread's helpers. Its next operation starts new ones. */
    void dismissTeam() {
        pause.ifPresent(function -> {
            try {
                function.invoke(SOFT_PAUSE);
            } catch (Throwable e) {
                throw new IllegalStateException("omp_pause_resource_all failed", e);
            }
        });
    }
}
