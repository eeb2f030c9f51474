package io.querysmith.gateway.console;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.querysmith.gateway.key.SignInCheck;
import io.querysmith.gateway.key.SignInCookie;
import io.querysmith.gateway.key.SignIns;
import io.querysmith.gateway.workspace.Caller;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Signing in and out. These forms work without scripts, so that a password manager can fill and send them. */
@Path("/console")
public class SignInResource {
    private static final Pattern OWN_PAGE = Pattern.compile("/console(/[\\w./-]*)?(\\?[\\w.%=&+*-]*)?");

    @CheckedTemplate(basePath = "console", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static class Templates {
        static native TemplateInstance signIn(String next, @Nullable String problem);
    }

    private final SignIns signIns;

    SignInResource(SignIns signIns) {
        this.signIns = signIns;
    }

    @GET
    @Path("sign-in")
    public Response form(@RestQuery @DefaultValue("") String next) {
        return form(200, next, null);
    }

    @POST
    @Path("sign-in")
    public Response signIn(
            @RestForm @DefaultValue("") String key, @RestForm @DefaultValue("") String next, RoutingContext exchange) {
        return signIns.begin(key.strip())
                .map(token -> admit(exchange, token, next))
                .orElseGet(() -> form(401, next, "That key is unknown or revoked. Copy it again, whole."));
    }

    @GET
    @Path("enter")
    public Response enter(@RestQuery @DefaultValue("") String token, RoutingContext exchange) {
        Optional<String> offered = signIns.callerOf(token).map(Caller::workspace);
        if (offered.isEmpty()) {
            return form(401, "", "That link has expired, or was signed out of. Use a key, or get a new link.");
        }
        // Any site can link here, and the next upload would go to whoever made the link.
        return SignInCookie.tokenIn(exchange)
                .flatMap(signIns::callerOf)
                .map(Caller::workspace)
                .filter(current -> !current.equals(offered.get()))
                .map(current -> form(
                        409,
                        "",
                        "You are signed in to '%s', and that link is for '%s'. To use it, sign out first."
                                .formatted(current, offered.get())))
                .orElseGet(() -> admit(exchange, token, ""));
    }

    @POST
    @Path("sign-out")
    public Response signOut(RoutingContext exchange) {
        SignInCookie.tokenIn(exchange).ifPresent(signIns::end);
        SignInCookie.clear(exchange);
        return Pages.goTo(SignInCheck.SIGN_IN);
    }

    private static Response form(int status, String next, @Nullable String problem) {
        return Response.status(status)
                .type(Pages.HTML)
                .entity(Pages.withoutMenu("Sign in", Templates.signIn(next, problem)))
                .build();
    }

    /** The location stays relative, since a proxy may know the gateway by another name. */
    private static Response admit(RoutingContext exchange, String token, String next) {
        SignInCookie.set(exchange, token);
        return Response.status(Response.Status.SEE_OTHER)
                .header("Location", OWN_PAGE.matcher(next).matches() ? next : SignInCheck.ROOT)
                .build();
    }
}
