package io.querysmith.engine.model;

/** A model of any kind whose weights lie on a device. */
public interface Network {
    /** What computes nothing stays usable, and the tokenizer goes with the last reference to it. */
    void freeWeights();
}
