package io.querysmith.gateway.bulk;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.json.JsonProblems;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** The lines of a job's file, of which only one is in memory at a time. */
final class InputLines {
    private static final long MOST_BYTES = 2L << 30;
    private static final int MOST_LINES = 100_000;
    private static final int MOST_LINE_BYTES = 10 << 20;
    private static final int CHUNK_BYTES = 1 << 16;

    private final InputStream in;
    private final byte[] chunk = new byte[CHUNK_BYTES];
    private int position;
    private int filled;
    private int count;

    InputLines(InputStream in) {
        this.in = in;
    }

    /** Reads a file of that size whole, and returns how many lines it has. */
    static int check(InputStream in, long bytes) throws IOException {
        if (bytes > MOST_BYTES) {
            throw new BulkFailure(
                    BulkJob.Reason.LIMIT_EXCEEDED,
                    "The file has %d bytes, and may have at most 2 GB.".formatted(bytes));
        }
        var lines = new InputLines(in);
        for (Optional<byte[]> line = lines.next(); line.isPresent(); line = lines.next()) {
            lines.requireJson(line.get());
        }
        if (lines.count == 0) {
            throw new BulkFailure(BulkJob.Reason.EMPTY_BATCH, "The file has no lines.");
        }
        return lines.count;
    }

    Optional<byte[]> next() throws IOException {
        if (!fill()) {
            return Optional.empty();
        }
        if (++count > MOST_LINES) {
            throw new BulkFailure(
                    BulkJob.Reason.LIMIT_EXCEEDED, "The file may have at most %d lines.".formatted(MOST_LINES));
        }
        var line = new ByteArrayOutputStream();
        boolean ended = false;
        while (!ended && fill()) {
            int start = position;
            while (position < filled && chunk[position] != '\n') {
                position++;
            }
            line.write(chunk, start, position - start);
            if (line.size() > MOST_LINE_BYTES) {
                throw new BulkFailure(BulkJob.Reason.LIMIT_EXCEEDED, "Line %d has more than 10 MB.".formatted(count));
            }
            ended = position++ < filled;
        }
        return Optional.of(line.toByteArray());
    }

    private boolean fill() throws IOException {
        if (position >= filled) {
            filled = in.readNBytes(chunk, 0, CHUNK_BYTES);
            position = 0;
        }
        return filled > 0;
    }

    private void requireJson(byte[] line) throws IOException {
        try {
            if (Json.mapper()
                    .reader()
                    .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(line)
                    .isMissingNode()) {
                throw new BulkFailure(BulkJob.Reason.VALIDATION_ERROR, "Line %d is blank.".formatted(count));
            }
        } catch (JsonProcessingException e) {
            throw new BulkFailure(
                    BulkJob.Reason.VALIDATION_ERROR,
                    "Line %d is not JSON in UTF-8: %s.".formatted(count, JsonProblems.describe(e)));
        }
    }
}
