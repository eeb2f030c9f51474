package io.querysmith.gateway.console;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.querysmith.contracts.api.ApiError;
import io.querysmith.gateway.http.ErrorAnswers;
import io.querysmith.gateway.http.ErrorDialect;
import io.querysmith.gateway.key.SignInCheck;
import jakarta.inject.Singleton;

/** A failure in the console is a page. The console's script lifts the message out of it for a form that was sent. */
@Singleton
final class ErrorPages implements ErrorDialect {
    @CheckedTemplate(basePath = "console", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static class Templates {
        static native TemplateInstance error(String title, String message);
    }

    @Override
    public boolean covers(String path) {
        return SignInCheck.covers(path);
    }

    @Override
    public Object body(int status, ApiError.Detail error) {
        String title = status == 404 ? "Not found" : status >= 500 ? "Something failed" : "That did not work";
        String message = error.message().contains(ErrorAnswers.SEE_THE_ROUTES)
                ? "The console has no such page."
                : error.message();
        return Pages.withoutMenu(title, Templates.error(title, message));
    }

    @Override
    public String mediaType() {
        return Pages.HTML;
    }
}
