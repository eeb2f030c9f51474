package io.querysmith.cli.collect;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import io.querysmith.cli.CommandException;
import io.querysmith.cli.Context;
import io.querysmith.cli.drag.DatasetOptions;
import io.querysmith.cli.finetune.Adapters;
import io.querysmith.cli.gateway.CorpusUpload;
import io.querysmith.cli.gateway.Gateway;
import io.querysmith.cli.runs.RunFollower;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.api.CollectRequest;
import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.AgentLimits;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.contracts.spec.CollectSpec;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.Trajectory;
import io.querysmith.formats.drag.DragTrajectories;
import io.querysmith.formats.drag.DragTrajectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An agent with its pages and settings, all checked, and ready to be run through the services. */
record AgentRun(
        Context context,
        AgentOptions agent,
        AgentLimits limits,
        @Nullable Sampling sampling,
        PageOptions.Pages pages) {

    static AgentRun of(
            Context context,
            AgentOptions agent,
            AgentLimits limits,
            @Nullable Sampling sampling,
            PageOptions pages,
            DatasetOptions dataset)
            throws IOException {
        agent.search.requireWordsAlone();
        boolean outside = agent.server(context.settings()).isPresent();
        return new AgentRun(context, agent, limits, sampling, pages.read(context, dataset, agent.policy(), outside));
    }

    String model() {
        return agent.modelName(context.settings());
    }

    /** A digest of all that shapes a trajectory. */
    String settings() throws IOException {
        return Ids.derive(
                "settings",
                model(),
                adapterDigest(),
                agent.seed,
                limits.contextTokens(),
                agent.policy(),
                agent.search,
                Json.write(Arrays.asList(sampling)),
                limits.maxTurns(),
                limits.topK(),
                limits.systemPrompt(),
                pages.pdfs().isEmpty(),
                pages.text().hashCode());
    }

    /** Hands on each trajectory as it is finished, with DRAG's values: only a question's first evidence page counts. */
    void run(
            List<Question> questions,
            List<CollectSpec.Try> tries,
            boolean allowTrained,
            @Nullable Path output,
            Sink sink)
            throws IOException, InterruptedException {
        warnOfUnknownEvidence(questions);
        URI server = agent.server(context.settings()).orElse(null);
        String key = agent.key(context.settings());
        Gateway gateway = Gateway.connect(context);
        Corpus corpus = new CorpusUpload(gateway).send(null, null, pages.text(), pages.pdfs());
        var request = new CollectRequest(
                corpus.id(),
                agent.search,
                agent.policy(),
                server == null ? Adapters.modelName(gateway, model()) : model(),
                server,
                key,
                sampling,
                limits,
                !pages.pdfs().isEmpty(),
                questions,
                tries,
                allowTrained,
                agent.seed);

        Map<String, Question> byId = questions.stream().collect(toMap(Question::id, question -> question));
        var format = new DragTrajectories(DragTrajectories.GoldPages.FIRST, ZoneId.systemDefault(), settings());
        List<Trajectory> troubled = new ArrayList<>();
        RunMarker marker = new RunMarker(output);
        marker.cancelAbandoned(gateway);
        Run run = marker.note(gateway.post("/collect", request, Run.class));
        new RunFollower(context, gateway).followOrCancel(run, event -> {
            if (event instanceof RunEvent.Searched(ScoredTrajectory scored)) {
                deliver(
                        sink,
                        format.of(
                                scored.trajectory(),
                                Objects.requireNonNull(byId.get(scored.task().questionId()))));
                if (scored.trajectory().problem() != null) {
                    troubled.add(scored.trajectory());
                }
            }
        });
        marker.remove();
        reportErrors(troubled, tries.size());
    }

    /** An adapter that is trained again keeps its folder's name. */
    private String adapterDigest() throws IOException {
        Path weights = Path.of(model(), Checkpoint.ADAPTER_FILES.getLast());
        return Files.isRegularFile(weights)
                ? HexFormat.of().formatHex(Ids.sha256().digest(Files.readAllBytes(weights)))
                : "";
    }

    private static void deliver(Sink sink, DragTrajectory trajectory) {
        try {
            sink.accept(trajectory);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void reportErrors(List<Trajectory> troubled, int of) {
        if (troubled.isEmpty()) {
            return;
        }
        Trajectory first = troubled.getFirst();
        String message = "%d of %d trajectories have an error. The first is of '%s': %s"
                .formatted(troubled.size(), of, first.task().questionId(), first.problem());
        if (troubled.size() == of
                && troubled.stream().allMatch(trajectory -> trajectory.steps().isEmpty())) {
            throw new CommandException("The model gave no reply at all. " + message);
        }
        context.console().warn(message);
    }

    private void warnOfUnknownEvidence(List<Question> questions) {
        Set<PageRef> known = pages.text().stream().map(Page::ref).collect(toSet());
        List<Question> hopeless = questions.stream()
                .filter(question -> !known.containsAll(question.evidencePages()))
                .toList();
        if (!hopeless.isEmpty()) {
            context.console()
                    .warn(
                            "The evidence of %d of %d questions, beginning with '%s', names a page that is not among the pages, and so cannot be found."
                                    .formatted(
                                            hopeless.size(),
                                            questions.size(),
                                            hopeless.getFirst().id()));
        }
    }

    /** Takes finished trajectories. */
    @FunctionalInterface
    interface Sink {
        void accept(DragTrajectory trajectory) throws IOException;
    }
}
