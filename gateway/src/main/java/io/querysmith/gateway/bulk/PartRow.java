package io.querysmith.gateway.bulk;

import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;

/** One piece of a job's file, whose bytes are in the blob store. Its id is its tag. */
@Entity
@Table(name = "bulk_part")
class PartRow extends OwnedRow {
    private String jobId;
    private int number;
    private long bytes;

    PartRow() {}

    PartRow(String jobId, int number) {
        super("part");
        this.jobId = jobId;
        this.number = number;
    }

    int number() {
        return number;
    }

    long bytes() {
        return bytes;
    }

    void measured(long bytes) {
        this.bytes = bytes;
    }

    String blobKey() {
        return "bulk/" + jobId + "/" + id();
    }
}
