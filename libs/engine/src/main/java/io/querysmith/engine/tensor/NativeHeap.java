package io.querysmith.engine.tensor;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.Optional;

/**
 * The C library's heap, in which a CPU's tensors lie. glibc keeps what is freed, and often cannot reuse the gap that one
 * aligned tensor leaves for the next, so work with large temporaries can hold many times what it needs.
 */
public final class NativeHeap {
    private static final Optional<MethodHandle> TRIM = findTrim();

    private NativeHeap() {}

    /** Hands the free pages back to the system, where the C library can. */
    public static void trim() {
        TRIM.ifPresent(trim -> {
            try {
                trim.invoke(0L);
            } catch (Throwable e) {
                throw new IllegalStateException("malloc_trim failed", e);
            }
        });
    }

    private static Optional<MethodHandle> findTrim() {
        Linker linker = Linker.nativeLinker();
        return linker.defaultLookup()
                .find("malloc_trim")
                .map(address -> linker.downcallHandle(address, FunctionDescriptor.ofVoid(ValueLayout.JAVA_LONG)));
    }
}
