package io.querysmith.gateway.bulk;

import io.querysmith.kit.fault.Faults;

/** Ends a job as a whole. */
final class BulkFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final BulkJob.Reason reason;

    BulkFailure(BulkJob.Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    static BulkJob.Failure describe(Throwable fault) {
        return new BulkJob.Failure(
                fault instanceof BulkFailure known ? known.reason : BulkJob.Reason.PROCESSING_FAILED,
                Faults.describe(fault));
    }
}
