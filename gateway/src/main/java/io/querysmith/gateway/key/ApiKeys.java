package io.querysmith.gateway.key;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.api.ApiKey;
import io.querysmith.contracts.api.Listing;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.listing.ListedRows;
import io.querysmith.gateway.listing.Paging;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Makes, lists and revokes the current workspace's keys. */
@ApplicationScoped
class ApiKeys implements ListedRows<ApiKeyRow> {
    private static final int SECRET_BYTES = 24;

    private final SecureRandom random = new SecureRandom();
    private final Callers callers;

    ApiKeys(Callers callers) {
        this.callers = callers;
    }

    @Override
    public String noun() {
        return "key";
    }

    @Transactional
    ApiKey create(String name) {
        byte[] bytes = new byte[SECRET_BYTES];
        random.nextBytes(bytes);
        String secret = "qs_" + HexFormat.of().formatHex(bytes);
        ApiKeyRow row = new ApiKeyRow(Given.name("name", name), secret);
        persist(row);
        return row.view(secret);
    }

    Listing<ApiKey> page(Paging paging) {
        return page(paging, row -> row.view(null));
    }

    /** The key is forgotten after the commit, or a request in between would bring it back. */
    ApiKey revoke(String id) {
        ApiKeyRow row = QuarkusTransaction.requiringNew().call(() -> {
            ApiKeyRow found = require(id);
            found.revoke();
            return found;
        });
        callers.forget(row.secretHash);
        return row.view(null);
    }
}
