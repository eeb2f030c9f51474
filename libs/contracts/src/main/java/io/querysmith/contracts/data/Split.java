package io.querysmith.contracts.data;

import io.querysmith.contracts.json.WireName;

/** Train questions teach, dev questions choose, and test questions only measure. */
public enum Split implements WireName {
    TRAIN,
    DEV,
    TEST
}
