package io.querysmith.contracts.run;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * An outside server that speaks OpenAI's protocol.
 *
 * @param keyBlob the blob that holds its API key while the run lasts, since records are public
 */
public record ModelServer(URI url, @Nullable String keyBlob) {}
