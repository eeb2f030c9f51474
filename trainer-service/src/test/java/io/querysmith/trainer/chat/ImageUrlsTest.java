package io.querysmith.trainer.chat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.trainer.ServiceHarness;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tests' settings allow the host 127.0.0.1, and so not the same server as localhost. */
@QuarkusTest
class ImageUrlsTest extends ServiceHarness {
    private final List<String> asked = new CopyOnWriteArrayList<>();
    private HttpServer server;

    @Inject
    ImageUrls urls;

    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0, "/", exchange -> {
            try (exchange) {
                String path = exchange.getRequestURI().getPath();
                asked.add(path);
                exchange.getResponseHeaders().set("Location", "/small");
                exchange.sendResponseHeaders(path.equals("/moved") ? 302 : 200, 0);
                exchange.getResponseBody().write(new byte[path.equals("/large") ? 11 << 20 : 3]);
            }
        });
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void anImageIsFetchedFromAnAllowedHost() {
        assertThat(urls.read(onServer("http://127.0.0.1:PORT/small"), "here")).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({
        "http://localhost:PORT/small, QUERYSMITH_TRAINER_IMAGE_HOSTS",
        "http://127.0.0.1@localhost:PORT/small, QUERYSMITH_TRAINER_IMAGE_HOSTS",
        "http://127.0.0.1:PORT/moved, answered 302",
        "http://127.0.0.1:PORT/large, 10 MB",
        "file://127.0.0.1/small, a data URL"
    })
    void anyOtherUrlIsRefusedWithItsCause(String url, String cause) {
        assertThatThrownBy(() -> urls.read(onServer(url), "here"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("The image here", cause);
        assertThat(asked).doesNotContain("/small");
    }

    private String onServer(String url) {
        return url.replace("PORT", Integer.toString(server.getAddress().getPort()));
    }
}
