package io.querysmith.gateway.console;

import static java.util.stream.Collectors.joining;

import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.kit.blob.BlobStore;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Files for the browser to save. None is ever shown as a page, since users' and models' text is in them. */
@Singleton
public final class Attachments {
    /** A spreadsheet would run a cell that begins so. */
    private static final Pattern FORMULA = Pattern.compile("^[\\s\\p{Z}]*[=+@-]|^[\\t\\r\\n]");

    private final BlobStore blobs;

    Attachments(BlobStore blobs) {
        this.blobs = blobs;
    }

    public static Response of(String filename, Object content) {
        return named(filename, content, MediaType.APPLICATION_OCTET_STREAM);
    }

    /** With the mark by which Excel knows UTF-8. */
    public static Response csv(String filename, List<List<String>> rows) {
        String text = rows.stream()
                .map(row -> row.stream().map(Attachments::cell).collect(joining(",", "", "\r\n")))
                .collect(joining("", "\uFEFF", ""));
        return named(filename, text, "text/csv; charset=UTF-8");
    }

    /** The caller has made sure that the checkpoint is the workspace's. */
    public Response checkpoint(String id) {
        List<String> stored = blobs.list(Checkpoint.blobFolder(id));
        List<String> names = stored.containsAll(Checkpoint.ADAPTER_FILES) ? Checkpoint.ADAPTER_FILES : stored;
        if (names.isEmpty()) {
            throw ApiException.notFound("The checkpoint '%s' has been deleted.".formatted(id));
        }
        return zip(
                id + ".zip",
                names.stream().collect(Collectors.toMap(name -> name, name -> Checkpoint.blobKey(id, name))));
    }

    public Response zip(String filename, Map<String, String> blobsByName) {
        StreamingOutput archive = out -> {
            var zip = new ZipOutputStream(out);
            // Weights do not shrink.
            zip.setLevel(0);
            for (Map.Entry<String, String> file : new TreeMap<>(blobsByName).entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                blobs.read(file.getValue(), in -> in.transferTo(zip));
            }
            zip.finish();
        };
        return named(filename, archive, "application/zip");
    }

    private static String cell(String text) {
        return '"' + (FORMULA.matcher(text).find() ? "'" : "") + text.replace("\"", "\"\"") + '"';
    }

    private static Response named(String filename, Object content, String type) {
        return Response.ok(content, type)
                .header("Content-Disposition", "attachment; filename=\"" + filename.replaceAll("[^\\w.+-]", "_") + '"')
                .build();
    }
}
