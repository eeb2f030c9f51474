package io.querysmith.platform.process;

import io.querysmith.contracts.json.WireName;

/** Where a supervised process stands. */
public enum ProcessState implements WireName {
    /** Not yet ready for the first time. */
    STARTING,
    RUNNING,
    /** It ended after it had been ready, and is being brought back. */
    RESTARTING
}
