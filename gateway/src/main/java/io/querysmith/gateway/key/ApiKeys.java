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
public class ApiKeys implements ListedRows<ApiKeyRow> {
    private static final int SECRET_BYTES = 24;

    private static final SecureRandom RANDOM = new SecureRandom();
    private final Callers callers;

    ApiKeys(Callers callers) {
        this.callers = callers;
    }

    @Override
    public String noun() {
        return "key";
    }

    static String newSecret() {
        byte[] bytes = new byte[SECRET_BYTES];
        RANDOM.nextBytes(bytes);
        return "qs_" + HexFormat.of().formatHex(bytes);
    }

    @Transactional
    public ApiKey create(String name) {
        String secret = newSecret();
        ApiKeyRow row = new ApiKeyRow(Given.name("name", name), secret);
        persist(row);
        return row.view(secret);
    }

    public Listing<ApiKey> page(Paging paging) {
        return page(paging, row -> row.view(null));
    }

    /** The key is forgotten after the commit, or a request in between would bring it back. */
    public ApiKey revoke(String id) {
        ApiKeyRow row = QuarkusTransaction.requiringNew().call(() -> {
            ApiKeyRow found = require(id);
            found.revoke();
            return found;
        });
        callers.forget(row.secretHash);
        return row.view(null);
    }
}
