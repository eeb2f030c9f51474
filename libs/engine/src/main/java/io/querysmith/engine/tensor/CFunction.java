package io.querysmith.engine.tensor;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.Optional;

/** A function that only some systems' libraries have, and whose result does not matter. */
record CFunction(String name, MethodHandle handle) {
    static Optional<CFunction> find(SymbolLookup library, String name, FunctionDescriptor signature) {
        return library.find(name)
                .map(address -> new CFunction(name, Linker.nativeLinker().downcallHandle(address, signature)));
    }

    void call(Object... arguments) {
        try {
            handle.invokeWithArguments(arguments);
        } catch (Throwable e) {
            throw new IllegalStateException(name + " failed", e);
        }
    }
}
