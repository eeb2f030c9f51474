package io.querysmith.engine.blocks;

/** A part of a model that can be trained or left frozen. A text model has only the first. */
public enum Component {
    LANGUAGE,
    /** Turns the tower's features into the language model's inputs. */
    PROJECTOR,
    /** Encodes images. */
    TOWER
}
