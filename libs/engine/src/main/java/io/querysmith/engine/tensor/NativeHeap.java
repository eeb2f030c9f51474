package io.querysmith.engine.tensor;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.ValueLayout;
import java.util.Optional;

/**
 * The C library's heap, in which a CPU's tensors lie. glibc keeps what is freed, and often cannot reuse the gap that one
 * aligned tensor leaves for the next, so work with large temporaries can hold many times what it needs.
 */
public final class NativeHeap {
    private static final Optional<CFunction> TRIM = CFunction.find(
            Linker.nativeLinker().defaultLookup(), "malloc_trim", FunctionDescriptor.ofVoid(ValueLayout.JAVA_LONG));

    private NativeHeap() {}

    /** Hands the free pages back to the system, where the C library can. */
    public static void trim() {
        TRIM.ifPresent(function -> function.call(0L));
    }
}
