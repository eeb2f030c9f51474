package io.querysmith.engine.blocks;

/** All that differs from one use of a network to another. */
public record Pass(Attention attention, Adaptation adaptation, Tape tape) {
    public Pass with(Attention another) {
        return new Pass(another, adaptation, tape);
    }
}
