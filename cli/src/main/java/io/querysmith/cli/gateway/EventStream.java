package io.querysmith.cli.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.topic.RunEvent;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/** A run's server-sent events. After a broken connection it asks for those after the last that arrived whole. */
final class EventStream {

    private final Transport transport;
    private final String path;
    private final Consumer<RunEvent> listener;
    private String lastEventId = "";

    EventStream(Transport transport, String path, Consumer<RunEvent> listener) {
        this.transport = transport;
        this.path = path;
        this.listener = listener;
    }

    RunEvent.Ended followToTheEnd(Duration patience) throws InterruptedException {
        while (true) {
            HttpRequest.Builder request = transport.request(path).header("Accept", "text/event-stream");
            if (!lastEventId.isEmpty()) {
                request.header("Last-Event-ID", lastEventId);
            }
            Optional<RunEvent.Ended> end = transport.send(request.build(), patience, this::read);
            if (end.isPresent()) {
                return end.get();
            }
            Thread.sleep(Transport.PAUSE);
        }
    }

    /** Empty if the stream ends or breaks before the run does. */
    private Optional<RunEvent.Ended> read(InputStream body) {
        BufferedReader lines = new BufferedReader(new InputStreamReader(body, UTF_8));
        StringBuilder data = new StringBuilder();
        String id = lastEventId;
        try {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith("id:")) {
                    id = line.substring("id:".length()).strip();
                } else if (line.startsWith("data:")) {
                    data.append(line.substring("data:".length())).append('\n');
                } else if (line.isEmpty() && !data.isEmpty()) {
                    RunEvent event = Json.read(data.toString(), RunEvent.class);
                    data.setLength(0);
                    lastEventId = id;
                    listener.accept(event);
                    if (event.detail() instanceof RunEvent.Ended ended) {
                        return Optional.of(ended);
                    }
                }
            }
            return Optional.empty();
        } catch (IOException broken) {
            return Optional.empty();
        }
    }
}
