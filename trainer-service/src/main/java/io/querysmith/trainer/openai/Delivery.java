package io.querysmith.trainer.openai;

import io.querysmith.contracts.json.Json;
import io.querysmith.kit.http.DirectAnswers;
import io.querysmith.trainer.sampling.Generation;
import io.vertx.core.http.HttpServerResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Sends one request's answer, whole or as server-sent events, and stops waiting for it if the caller hangs up. */
final class Delivery {
    private final Order order;
    private final Generation generation;
    private final HttpServerResponse response;
    private final Choices choices;
    private final Answers answers;

    Delivery(Order order, Generation generation, HttpServerResponse response) {
        this.order = order;
        this.generation = generation;
        this.response = response;
        this.choices = new Choices(order);
        this.answers = new Answers(order);
    }

    void send() throws InterruptedException {
        if (order.report().streams()) {
            stream();
        } else {
            sendWhole();
        }
    }

    private void sendWhole() throws InterruptedException {
        Map<Integer, List<Stretch>> byChoice = new TreeMap<>();
        follow(stretch -> byChoice.computeIfAbsent(stretch.index(), _ -> new ArrayList<>())
                .add(stretch));
        if (generation.finished()) {
            List<Stretch> wholes =
                    byChoice.values().stream().map(Stretch::whole).toList();
            response.putHeader("Content-Type", "application/json;charset=UTF-8");
            DirectAnswers.end(response, Json.write(answers.of(wholes, true, choices.usage())));
        }
    }

    /** The stream opens with its first token, so that a fault before that has a status of its own. */
    private void stream() throws InterruptedException {
        try {
            follow(this::sendChunk);
        } catch (RuntimeException fault) {
            if (!response.headWritten()) {
                throw fault;
            }
            sendEvent(Json.write(ErrorResponses.refusalOf(fault).body()));
        }
        if (generation.finished()) {
            if (order.report().wantsUsageChunk()) {
                sendEvent(Json.write(answers.of(List.of(), false, choices.usage())));
            }
            sendEvent("[DONE]");
        }
        DirectAnswers.end(response, "");
    }

    private void sendChunk(Stretch stretch) {
        ReportOptions report = order.report();
        boolean ends = stretch.end() != null;
        boolean hasTokens = !stretch.scores().isEmpty() && (report.wantsLogprobs() || report.wantsTokenIds());
        if (stretch.opens() || ends || hasTokens || !stretch.saysNothing()) {
            Answer.Usage usage = report.wantsRunningUsage() || (ends && generation.finished()) ? choices.usage() : null;
            sendEvent(Json.write(answers.of(List.of(stretch), !response.headWritten(), usage)));
        }
    }

    private void sendEvent(String data) {
        DirectAnswers.sendEvent(response, data);
    }

    private void follow(Consumer<Stretch> stretches) throws InterruptedException {
        generation.follow(response::closed, event -> choices.read(event).forEach(stretches));
    }
}
