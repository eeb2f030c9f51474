package io.querysmith.gateway.console;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.querysmith.contracts.api.ApiKey;
import io.querysmith.contracts.api.Listing;
import io.querysmith.gateway.key.ApiKeys;
import io.querysmith.gateway.listing.Paging;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The keys of the workspace. */
@Path("/console/keys")
public class KeyPages {
    @CheckedTemplate(basePath = "console", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static class Templates {
        static native TemplateInstance keys(Listing<ApiKey> keys, @Nullable ApiKey made);
    }

    private final ApiKeys keys;
    private final Pages pages;

    KeyPages(ApiKeys keys, Pages pages) {
        this.keys = keys;
        this.pages = pages;
    }

    @GET
    public Response list(@BeanParam Paging paging) {
        return pages.show(Pages.Section.KEYS, "Keys", Templates.keys(keys.page(paging), null));
    }

    @POST
    public Response create(@RestForm @DefaultValue("") String name) {
        ApiKey made = keys.create(name.strip());
        return Pages.part(Templates.keys(keys.page(Paging.FIRST), made));
    }

    @POST
    @Path("{id}/revoke")
    public Response revoke(@RestPath String id) {
        keys.revoke(id);
        return Pages.reload();
    }
}
