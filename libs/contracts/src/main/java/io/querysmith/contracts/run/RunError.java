package io.querysmith.contracts.run;

import io.querysmith.contracts.json.WireName;

/** Why a run failed. */
public record RunError(Code code, String message) {

    /** Who can mend it. */
    public enum Code implements WireName {
        /** The user: a setting, file or model is at fault. */
        INVALID_INPUT,
        /** The operator: something that the run needs stayed unreachable. */
        OUTAGE,
        INTERNAL
    }
}
