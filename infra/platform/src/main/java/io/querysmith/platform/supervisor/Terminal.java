package io.querysmith.platform.supervisor;

import io.querysmith.platform.PlatformException;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.ValueLayout;

/** The terminal that the platform was started from. */
final class Terminal {

    private Terminal() {}

    /**
     * Moves this process out of reach of the terminal's signals. Closing the window then leaves the platform up, and
     * Ctrl-C reaches only the command, which can still cancel its run before it stops the platform in good order.
     */
    static void detach() {
        Linker linker = Linker.nativeLinker();
        try {
            linker.downcallHandle(
                            linker.defaultLookup().findOrThrow("setsid"), FunctionDescriptor.of(ValueLayout.JAVA_INT))
                    .invoke();
        } catch (Throwable e) {
            throw new PlatformException("Cannot detach from the terminal: " + e.getMessage(), e);
        }
    }
}
