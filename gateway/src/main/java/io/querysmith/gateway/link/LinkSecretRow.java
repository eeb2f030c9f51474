package io.querysmith.gateway.link;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** The table's one row, which its migration makes, so that links outlive a restart and suit every replica. */
@Entity
@Table(name = "link_secret")
class LinkSecretRow {

    @Id
    String secret = "";
}
