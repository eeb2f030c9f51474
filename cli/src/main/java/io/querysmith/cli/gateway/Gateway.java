package io.querysmith.cli.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.mizosoft.methanol.MediaType;
import com.github.mizosoft.methanol.MultipartBodyPublisher;
import io.querysmith.cli.Cleanup;
import io.querysmith.cli.Context;
import io.querysmith.cli.platform.PlatformStarter;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.ApiKey;
import io.querysmith.contracts.api.ConsoleLink;
import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.ListedLetter;
import io.querysmith.contracts.api.Listing;
import io.querysmith.contracts.api.QuestionSet;
import io.querysmith.contracts.api.Resource;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.api.Workspace;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.formats.file.UserFile;
import io.querysmith.platform.PlatformStatus;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;

/** The gateway's native API. */
public final class Gateway {

    public static final String RUNS = "/runs";
    public static final String CORPORA = "/corpora";
    public static final String QUESTION_SETS = "/question-sets";

    private static final Duration PATIENCE = Duration.ofMinutes(3);

    /** Someone who has pressed Ctrl-C is waiting. */
    private static final Duration CANCEL_PATIENCE = Duration.ofSeconds(10);

    private static final int PAGE_SIZE = 100;

    /** The gateway reads the whole topic for each page. */
    private static final int LETTERS_PAGE_SIZE = 10_000;

    private final Transport transport;
    private final Cleanup cleanup;
    private final Set<String> uploads = ConcurrentHashMap.newKeySet();

    private Gateway(URI url, String apiKey, Cleanup cleanup) {
        this.transport = new Transport(url, apiKey);
        this.cleanup = cleanup;
    }

    /** The one at {@code QUERYSMITH_URL}, or else the home's, which is started for this command if need be. */
    public static Gateway connect(Context context) throws IOException, InterruptedException {
        Optional<URI> url = context.settings().url();
        Optional<String> apiKey = context.settings().apiKey();
        if (url.isPresent()) {
            return new Gateway(
                    url.get(),
                    apiKey.orElseThrow(() -> new InvalidInputException(
                            "QUERYSMITH_URL is set, but QUERYSMITH_API_KEY is not. Set it to a key of that gateway.")),
                    context.cleanup());
        }
        PlatformStatus platform = new PlatformStarter(context).borrow();
        return new Gateway(platform.url(), apiKey.orElse(platform.apiKey()), context.cleanup());
    }

    /** That of a local platform, as its operator. */
    public static Gateway of(PlatformStatus platform, Context context) {
        return new Gateway(platform.url(), platform.apiKey(), context.cleanup());
    }

    public ConsoleLink consoleLink() throws InterruptedException {
        return call(transport.request("/console-links").POST(BodyPublishers.noBody()), PATIENCE, ConsoleLink.class);
    }

    /** What is still there when the command ends, however it ends, is deleted then. */
    public StoredFile upload(Path file, StoredFile.Purpose purpose) throws IOException, InterruptedException {
        return upload(String.valueOf(file.getFileName()), file, purpose);
    }

    /** For a file that may lie in a ZIP. */
    public StoredFile upload(String filename, UserFile file, StoredFile.Purpose purpose)
            throws IOException, InterruptedException {
        Path copy = Files.createTempFile("querysmith", null);
        try (InputStream content = file.open()) {
            Files.copy(content, copy, StandardCopyOption.REPLACE_EXISTING);
            return upload(filename, copy, purpose);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private StoredFile upload(String filename, Path file, StoredFile.Purpose purpose)
            throws IOException, InterruptedException {
        var form = MultipartBodyPublisher.newBuilder()
                .textPart("purpose", purpose.wireName())
                .formPart("file", filename, BodyPublishers.ofFile(file), MediaType.APPLICATION_OCTET_STREAM)
                .build();
        StoredFile stored = call(
                transport
                        .request("/files")
                        .header("Content-Type", form.mediaType().toString())
                        .POST(form),
                PATIENCE,
                StoredFile.class);
        uploads.add(stored.id());
        cleanup.add(() -> delete(stored, CANCEL_PATIENCE));
        return stored;
    }

    /** Uploads values that were read or made here, as JSON Lines. */
    public StoredFile upload(String filename, List<?> values, StoredFile.Purpose purpose)
            throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("querysmith");
        try {
            return upload(
                    Files.write(
                            folder.resolve(filename),
                            values.stream().map(Json::write).toList()),
                    purpose);
        } finally {
            PathUtils.deleteDirectory(folder);
        }
    }

    /** For an upload that has served its purpose. */
    public void delete(StoredFile file) throws InterruptedException {
        delete(file, PATIENCE);
    }

    private void delete(StoredFile file, Duration patience) throws InterruptedException {
        if (uploads.remove(file.id())) {
            call(transport.request("/files/" + encode(file.id())).DELETE(), patience, JsonNode.class);
        }
    }

    public void delete(String collection, String id) throws InterruptedException {
        call(transport.request(collection + "/" + encode(id)).DELETE(), PATIENCE, JsonNode.class);
    }

    public Corpus create(Corpus.Request request) throws InterruptedException {
        return post(CORPORA, request, Corpus.class);
    }

    public QuestionSet create(QuestionSet.Request request) throws InterruptedException {
        return post(QUESTION_SETS, request, QuestionSet.class);
    }

    public Run create(Run.Request request) throws InterruptedException {
        return post(RUNS, request, Run.class);
    }

    public Workspace create(Workspace.Request request) throws InterruptedException {
        return post("/workspaces", request, Workspace.class);
    }

    public List<Workspace> workspaces() throws InterruptedException {
        return list("/workspaces", Workspace.class);
    }

    public ApiKey create(@Nullable String workspace, ApiKey.Request request) throws InterruptedException {
        return post(keysPath(workspace), request, ApiKey.class);
    }

    public List<Run> runs() throws InterruptedException {
        return list(RUNS, Run.class);
    }

    public Run run(String id) throws InterruptedException {
        return get(runPath(id), Run.class);
    }

    public Run cancel(String id) throws InterruptedException {
        return call(
                transport.request(runPath(id) + "/cancel").POST(BodyPublishers.noBody()), CANCEL_PATIENCE, Run.class);
    }

    /** Gives the listener each of the run's events once, from the first, and returns the last. */
    public RunEvent.Ended follow(String id, Consumer<RunEvent> listener) throws InterruptedException {
        return new EventStream(transport, runPath(id) + "/events", listener).followToTheEnd(PATIENCE);
    }

    public Report report(String id) throws InterruptedException {
        return get(runPath(id) + "/report", Report.class);
    }

    public void download(String id, String name, Path target) throws InterruptedException {
        String path = runPath(id) + "/files/" + encode(name).replace("%2F", "/");
        transport.send(
                transport.request(path).build(),
                PATIENCE,
                body -> Files.copy(body, target, StandardCopyOption.REPLACE_EXISTING));
    }

    public List<ApiKey> keys(@Nullable String workspace) throws InterruptedException {
        return list(keysPath(workspace), ApiKey.class);
    }

    public ApiKey revoke(@Nullable String workspace, String id) throws InterruptedException {
        return call(transport.request(keysPath(workspace) + "/" + encode(id)).DELETE(), PATIENCE, ApiKey.class);
    }

    public List<ListedLetter> deadLetters() throws InterruptedException {
        return list("/dead-letters", LETTERS_PAGE_SIZE, ListedLetter.class);
    }

    public ListedLetter deadLetter(String id) throws InterruptedException {
        return get("/dead-letters/" + encode(id), ListedLetter.class);
    }

    public ListedLetter.Replayed replay(String id, ListedLetter.ReplayRequest request) throws InterruptedException {
        return post("/dead-letters/" + encode(id) + "/replay", request, ListedLetter.Replayed.class);
    }

    /** {@code path} lies under {@code /v1}. */
    public <T> T post(String path, Object body, Class<T> answer) throws InterruptedException {
        return call(
                transport
                        .request(path)
                        .header("Content-Type", "application/json")
                        .POST(BodyPublishers.ofString(Json.write(body))),
                PATIENCE,
                answer);
    }

    public <T> T get(String path, Class<T> answer) throws InterruptedException {
        return call(transport.request(path), PATIENCE, answer);
    }

    private <T> T call(HttpRequest.Builder request, Duration patience, Class<T> answer) throws InterruptedException {
        return transport.send(
                request.build(), patience, transport.json(Json.mapper().constructType(answer)));
    }

    public <T extends Resource> List<T> list(String path, Class<T> item) throws InterruptedException {
        return list(path, PAGE_SIZE, item);
    }

    private <T extends Resource> List<T> list(String path, int pageSize, Class<T> item) throws InterruptedException {
        var type = Json.mapper().getTypeFactory().constructParametricType(Listing.class, item);
        List<T> items = new ArrayList<>();
        Listing<T> page;
        do {
            String after =
                    items.isEmpty() ? "" : "&after=" + encode(items.getLast().id());
            page = transport.send(
                    transport.request(path + "?limit=" + pageSize + after).build(), PATIENCE, transport.json(type));
            items.addAll(page.data());
        } while (page.hasMore());
        return items;
    }

    /** With no workspace, those of the caller's own. */
    private static String keysPath(@Nullable String workspace) {
        return workspace == null ? "/keys" : "/workspaces/" + encode(workspace) + "/keys";
    }

    private static String runPath(String id) {
        return RUNS + "/" + encode(id);
    }

    private static String encode(String segment) {
        return URLEncoder.encode(segment, UTF_8).replace("+", "%20");
    }
}
