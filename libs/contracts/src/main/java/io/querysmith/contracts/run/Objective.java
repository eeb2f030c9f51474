package io.querysmith.contracts.run;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** What training makes more likely. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(name = "sft", value = Objective.Sft.class),
    @JsonSubTypes.Type(name = "dpo", value = Objective.Dpo.class)
})
public sealed interface Objective {
    /** Imitating each sample's reply. */
    record Sft(MaskStrategy mask, WeightScheme weights) implements Objective {}

    /** Preferring each sample's reply to its rejected one. A larger beta keeps closer to the starting model. */
    record Dpo(double beta) implements Objective {
        public Dpo {
            Bounds.positive("beta", beta, 100);
        }
    }
}
