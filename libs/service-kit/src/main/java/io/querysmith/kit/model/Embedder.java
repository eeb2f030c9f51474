package io.querysmith.kit.model;

import io.querysmith.contracts.search.Embedding;
import io.querysmith.contracts.search.EncoderRef;
import java.util.List;

/** An encoder, wherever it runs. A {@link RequestFailedException} is about these texts; any other about the server. */
@FunctionalInterface
public interface Embedder {
    /** A vector for each text, in order. */
    List<Embedding> embed(EncoderRef encoder, List<String> texts);
}
