package io.querysmith.trainer.chat;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.trainer.TrainerConfig;
import jakarta.inject.Singleton;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives the file behind an image's URL: a data URL, or one on a host that the operator allows. */
@Singleton
public final class ImageUrls {
    private static final Pattern DATA_URL = Pattern.compile("data:[^,]*;base64,");
    private static final int MOST_MEGABYTES = 10;
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    /** It follows no redirect, since that could lead to any host. */
    private final HttpClient http =
            HttpClient.newBuilder().followRedirects(HttpClient.Redirect.NEVER).build();

    private final Set<String> hosts;

    ImageUrls(TrainerConfig config) {
        this.hosts = config.imageHosts().orElse(Set.of());
    }

    /** {@code place} says where the URL was given, for the {@link InvalidInputException} that refuses it. */
    public byte[] read(String url, String place) {
        Matcher head = DATA_URL.matcher(url);
        if (!head.lookingAt()) {
            return fetch(allowed(url, place), place);
        }
        try {
            return Base64.getDecoder().decode(url.substring(head.end()));
        } catch (IllegalArgumentException _) {
            throw refusal(place, "must have valid base64 after its comma");
        }
    }

    private URI allowed(String url, String place) {
        URI address = webAddress(url)
                .orElseThrow(() -> refusal(place, "must be a data URL, such as data:image/png;base64,…"));
        if (hosts.stream().noneMatch(address.getHost()::equalsIgnoreCase)) {
            throw refusal(
                    place,
                    "is on %s, which is not among QUERYSMITH_TRAINER_IMAGE_HOSTS. Send it as a data URL"
                            .formatted(address.getHost()));
        }
        return address;
    }

    private static Optional<URI> webAddress(String url) {
        try {
            return Optional.of(new URI(url))
                    .filter(address -> address.getHost() != null && url.matches("(?i)https?:.*"));
        } catch (URISyntaxException _) {
            return Optional.empty();
        }
    }

    private byte[] fetch(URI address, String place) {
        var answer = http.sendAsync(
                HttpRequest.newBuilder(address).build(),
                HttpResponse.BodyHandlers.limiting(
                        HttpResponse.BodyHandlers.ofByteArray(), (long) MOST_MEGABYTES << 20));
        HttpResponse<byte[]> response = answer.copy()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .exceptionally(_ -> null)
                .join();
        if (response == null) {
            answer.cancel(true);
            throw refusal(
                    place,
                    "could not be fetched within %d seconds and %d MB".formatted(PATIENCE.toSeconds(), MOST_MEGABYTES));
        }
        if (response.statusCode() != 200) {
            throw refusal(place, "could not be fetched: its host answered " + response.statusCode());
        }
        return response.body();
    }

    private static InvalidInputException refusal(String place, String problem) {
        return new InvalidInputException("The image %s %s.".formatted(place, problem));
    }
}
