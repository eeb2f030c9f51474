package io.querysmith.gateway.modelstudio;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.json.Json;
import io.querysmith.gateway.Api;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.testkit.Backends;
import io.restassured.RestAssured;
import io.restassured.response.Response;
import io.smallrye.common.annotation.RunOnVirtualThread;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.RestQuery;
import org.junit.jupiter.api.Test;

/** What all of Model Studio's routes share, seen through two routes of the test's own. */
@QuarkusTest
@QuarkusTestResource(Backends.class)
class ConventionsTest {

    private static final String LETTERS = "/api/v1/letters";

    @Test
    void aListComesInNumberedPagesUnderItsOwnName() {
        Response answer = Api.call().get(LETTERS + "?page_no=2");

        assertThat(answer.<String>path("request_id")).isNotBlank();
        assertThat(answer.<Map<String, Object>>path("output"))
                .isEqualTo(Map.of("page_no", 2, "page_size", 2, "total", 3, "letters", List.of("c")));
    }

    @Test
    void everyFailureIsFlatWhereverItArises() {
        assertFlat(RestAssured.get(LETTERS), 401, "InvalidApiKey", "Bearer");
        assertFlat(Api.call().get("/api/v1/nowhere"), 404, "NotFound", "Not Found");
        assertFlat(Api.call().delete(LETTERS), 405, "InvalidParameter", "Method Not Allowed");
        assertFlat(Api.call().get(LETTERS + "?page_size=4"), 400, "InvalidParameter", "'page_size'");
        assertFlat(Api.call().get(LETTERS + "/stream?text="), 409, "Conflict", "Out of letters");
        assertFlat(Api.call().header("X-DashScope-WorkSpace", "other").get(LETTERS), 403, "AccessDenied", "'other'");
    }

    @Test
    void aStreamHasAnEventForEachLineAndEndsWithItsFailure() {
        Response answer = Api.call().queryParam("text", "a\nb").get(LETTERS + "/stream");

        assertThat(answer.contentType()).startsWith("text/event-stream");
        assertThat(answer.asString().replaceFirst("[-0-9a-f]{36}", "ID")).isEqualTo("""
                id:1
                event:result
                :HTTP_STATUS/200
                data:a

                id:2
                event:result
                :HTTP_STATUS/200
                data:b

                id:3
                event:error
                status:409
                data:{"request_id":"ID","code":"Conflict","message":"Out of letters."}

                """);
    }

    private static void assertFlat(Response answer, int status, String code, String words) {
        FlatError error = Json.read(answer.then().statusCode(status).extract().asString(), FlatError.class);
        assertThat(error.code()).isEqualTo(code);
        assertThat(error.message()).contains(words);
    }

    /** A list, and a stream that fails after its text. */
    @Path(LETTERS)
    @RunOnVirtualThread
    public static class Letters {

        @GET
        public Envelope<Page<String>> list(@BeanParam PageQuery query) {
            return Envelope.of(query.of(new PageQuery.Kind("letters", 2, 3), List.of("a", "b", "c")));
        }

        @GET
        @Path("stream")
        public void stream(@RestQuery @DefaultValue("") String text, RoutingContext exchange) {
            EventStream.serve(exchange, events -> {
                events.send(text);
                throw ApiException.conflict("Out of letters.");
            });
        }
    }
}
