package io.querysmith.gateway.listing;

import io.querysmith.contracts.Ids;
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

    protected ListedRow(String idPrefix) {
        this.id = Ids.random(idPrefix);
    }

    public String id() {
        return id;
    }

    protected long createdAtSeconds() {
        return createdAt.getEpochSecond();
    }

    long position() {
        return position;
    }
}
