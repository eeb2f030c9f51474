package io.querysmith.testdata;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.querysmith.contracts.json.Json;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A byte-level tokenizer for ASCII. Its merges straddle the bounds of tags, as some of GPT-2's do. */
final class ByteTokenizer {
    private static final List<String> MERGES = List.of("Ġ <", "> .");
    private static final List<String> TOKENS = Stream.of(
                    Stream.of("<end>", "Ġ", "Ċ"),
                    IntStream.rangeClosed('!', '~').mapToObj(Character::toString),
                    MERGES.stream().map(merge -> merge.replace(" ", "")))
            .flatMap(tokens -> tokens)
            .toList();

    static final int SIZE = TOKENS.size();

    private ByteTokenizer() {}

    static byte[] json() {
        String vocabulary = Json.write(TOKENS.stream().collect(Collectors.toMap(token -> token, TOKENS::indexOf)));
        return """
                {"pre_tokenizer": %1$s, "decoder": %1$s, "model": {"type": "BPE", "vocab": %2$s, "merges": %3$s}}
                """.formatted(
                        "{\"type\": \"ByteLevel\", \"add_prefix_space\": false, \"trim_offsets\": false}",
                        vocabulary,
                        Json.write(MERGES))
                .getBytes(UTF_8);
    }
}
