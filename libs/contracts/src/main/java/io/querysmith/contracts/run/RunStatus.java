package io.querysmith.contracts.run;

import io.querysmith.contracts.json.WireName;

/** Whether a run is still going, and if not, how it ended. */
public enum RunStatus implements WireName {
    RUNNING,
    SUCCEEDED,
    FAILED,
    CANCELLED
}
