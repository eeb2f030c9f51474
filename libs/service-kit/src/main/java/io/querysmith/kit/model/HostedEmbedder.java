package io.querysmith.kit.model;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.search.Embedding;
import io.querysmith.contracts.search.EncoderRef;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Another's server, which is sent nothing but OpenAI's own fields. */
final class HostedEmbedder implements Embedder {
    private static final List<String> PROBE = List.of("Do both servers read this sentence alike?");

    /** Leaves room for a server in half precision. */
    private static final double LEAST_COSINE = 0.99;

    private final ServerConnection server;
    private final Embedder trainer;
    private final Embedders.IfTooLong ifTooLong;
    private final Set<String> agreedRevisions = ConcurrentHashMap.newKeySet();

    HostedEmbedder(ServerConnection server, Embedder trainer, Embedders.IfTooLong ifTooLong) {
        this.server = server;
        this.trainer = trainer;
        this.ifTooLong = ifTooLong;
    }

    @Override
    public List<Embedding> embed(EncoderRef encoder, List<String> texts) {
        if (!encoder.revision().isEmpty() && !agreedRevisions.contains(encoder.revision())) {
            requireAgreement(encoder);
        }
        try {
            return ask(encoder, texts);
        } catch (RequestFailedException.PromptTooLong refusal) {
            int longest = texts.stream()
                    .mapToInt(text -> text.codePointCount(0, text.length()))
                    .max()
                    .orElse(0);
            if (ifTooLong == Embedders.IfTooLong.REFUSE || longest < 2) {
                throw refusal;
            }
            return embed(
                    encoder,
                    texts.stream().map(text -> beginning(text, longest / 2)).toList());
        }
    }

    /** Its vectors are stored as those of the trainer's copy, which is tuned against them. */
    private void requireAgreement(EncoderRef encoder) {
        float[] theirs = ask(encoder, PROBE).getFirst().direction();
        float[] ours = trainer.embed(encoder, PROBE).getFirst().direction();
        if (theirs.length != ours.length
                || IntStream.range(0, ours.length)
                                .mapToDouble(place -> (double) ours[place] * theirs[place])
                                .sum()
                        < LEAST_COSINE) {
            throw new InvalidInputException(
                    ("The server at QUERYSMITH_ENCODER_URL gives other vectors for '%s' (%d dimensions) than the trainer's copy does (%d)."
                                    + " Have it serve the same model, or set hybrid: {hosted: true} in the recipe.")
                            .formatted(encoder.model(), theirs.length, ours.length));
        }
        agreedRevisions.add(encoder.revision());
    }

    private List<Embedding> ask(EncoderRef encoder, List<String> texts) {
        return EmbeddingCall.ofOpenAi(encoder, texts).sendTo(server);
    }

    private static String beginning(String text, int characters) {
        return text.substring(
                0, text.offsetByCodePoints(0, Math.min(characters, text.codePointCount(0, text.length()))));
    }
}
