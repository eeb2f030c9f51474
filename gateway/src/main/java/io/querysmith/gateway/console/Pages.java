package io.querysmith.gateway.console;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.querysmith.gateway.key.SignInCookie;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a page's content into the frame that all share. */
@Singleton
public final class Pages {
    public static final String HTML = "text/html; charset=UTF-8";

    /** The parts of the console, in the order of its menu. */
    public enum Section {
        RUNS("Runs", "/console"),
        DATA("Data", "/console/data"),
        SEARCH("Search", "/console/search"),
        TUNING("Tuning", "/console/tuning"),
        KEYS("Keys", "/console/keys");

        private final String label;
        private final String href;

        Section(String label, String href) {
            this.label = label;
            this.href = href;
        }
    }

    /** An entry of the menu. */
    public record Entry(String label, String href, boolean current) {}

    /** What only someone who is signed in is shown. */
    public record Visit(String workspace, String csrfToken, List<Entry> menu) {}

    @CheckedTemplate(basePath = "console", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static class Templates {
        static native TemplateInstance frame(String title, @Nullable Visit visit, String content);
    }

    private final CurrentWorkspace workspace;
    private final CurrentVertxRequest request;

    Pages(CurrentWorkspace workspace, CurrentVertxRequest request) {
        this.workspace = workspace;
        this.request = request;
    }

    public Response show(Section section, String title, TemplateInstance content) {
        var visit = new Visit(
                workspace.get(),
                SignInCookie.csrfTokenOf(
                        SignInCookie.tokenIn(request.getCurrent()).orElseThrow()),
                Stream.of(Section.values())
                        .map(each -> new Entry(each.label, each.href, each == section))
                        .toList());
        return part(Templates.frame(title, visit, content.render()));
    }

    /** For htmx to put into a page. */
    public static Response part(TemplateInstance content) {
        return Response.ok(content.render(), HTML).build();
    }

    /** Has htmx load another page. */
    public static Response goTo(String path) {
        return Response.noContent().header("HX-Redirect", path).build();
    }

    public static Response reload() {
        return Response.noContent().header("HX-Refresh", "true").build();
    }

    static String withoutMenu(String title, TemplateInstance content) {
        return Templates.frame(title, null, content.render()).render();
    }
}
