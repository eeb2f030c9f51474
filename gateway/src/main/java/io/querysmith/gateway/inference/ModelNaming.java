package io.querysmith.gateway.inference;

import io.querysmith.contracts.api.ListedModel;
import java.util.List;
import java.util.Optional;

/** One dialect's public names for models. Every bean of this type is asked, so each name works on every route. */
public interface ModelNaming {
    /**
     * The name that the trainer knows the model by, or nothing if the name is not of this dialect.
     *
     * @throws ApiException if it is, but names nothing that the caller has
     */
    Optional<String> resolve(String name);

    /** As {@link #resolve}, for a request that counts against the model's limits, if it has any. */
    default Optional<Admission> admit(String name) {
        return resolve(name).map(Admission::unlimited);
    }

    /** The caller's models that have such names. */
    List<ListedModel> list();
}
