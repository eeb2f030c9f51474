package io.querysmith.contracts.run;

import io.querysmith.contracts.json.WireName;

/** The kind of model policy that a run trains. */
public enum PolicyKind implements WireName {
    TERMS
}
