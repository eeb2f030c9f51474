package io.querysmith.trainer.model;

import io.querysmith.engine.InsufficientMemoryException;
import io.querysmith.engine.memory.MemoryNeed;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Network;

/** A model in memory, and room to work with it, until this closes. */
public final class Loan implements AutoCloseable {
    private final DeviceMemory<Network>.Claim claim;
    private final MemoryNeed need;
    private final boolean mayPack;

    Loan(DeviceMemory<Network>.Claim claim, MemoryNeed need, boolean mayPack) {
        this.mayPack = mayPack;
        this.claim = claim;
        this.need = need;
    }

    public LanguageModel model() {
        return (LanguageModel) claim.model();
    }

    public MemoryNeed need() {
        return need;
    }

    /** Whether the accounts allow for the model's packed weights. */
    public boolean mayPack() {
        return mayPack;
    }

    public boolean hasRoomFor(long bytes) {
        return claim.hasRoomFor(bytes);
    }

    /** Sets more aside, or throws an {@link InsufficientMemoryException} if the device could never hold it. */
    public void reserve(long bytes) {
        claim.reserve(bytes);
    }

    @Override
    public void close() {
        claim.close();
    }
}
