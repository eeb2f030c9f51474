package io.querysmith.gateway.listing;

import jakarta.persistence.Column;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.time.Instant;

/** A row of something that the API lists. */
@MappedSuperclass
public abstract class ListedRow {
    @Id
    private String id = "";

    @Column(insertable = false, updatable = false)
    private long position;

    private Instant createdAt = Instant.now();

    /** For Hibernate. */
    protected ListedRow() {}

    protected ListedRow(String id) {
        this.id = id;
    }

    public String id() {
        return id;
    }

    public long createdAtSeconds() {
        return createdAt.getEpochSecond();
    }

    protected Instant createdAt() {
        return createdAt;
    }

    protected long position() {
        return position;
    }
}
