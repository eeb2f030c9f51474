package io.querysmith.kit.blob;

import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeExecutor;
import dev.failsafe.RetryPolicy;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.kit.fault.OutageException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.exception.SdkServiceException;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** Calls one bucket's server, through its outages. */
final class S3Calls {
    private final S3Client client;
    private final String name;
    private final Duration outageLimit;
    private final FailsafeExecutor<Object> patiently;

    S3Calls(BlobConfig.Bucket config) {
        if (config.accessKeyId().isEmpty() || config.secretAccessKey().isEmpty()) {
            throw new InvalidInputException(
                    "A bucket needs QUERYSMITH_BLOBS_S3_ACCESS_KEY_ID and QUERYSMITH_BLOBS_S3_SECRET_ACCESS_KEY.");
        }
        S3ClientBuilder builder = S3Client.builder()
                .region(Region.of(config.region()))
                .credentialsProvider(StaticCredentialsProvider.create(AwsBasicCredentials.create(
                        config.accessKeyId().get(), config.secretAccessKey().get())))
                // Many servers other than AWS's refuse its newer checksums.
                .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
                .overrideConfiguration(settings -> settings.retryStrategy(AwsRetryStrategy.doNotRetry()));
        config.endpoint()
                .ifPresent(endpoint -> builder.endpointOverride(endpoint).forcePathStyle(true));
        this.client = builder.build();
        this.name = "The bucket " + config.bucket().orElseThrow()
                + config.endpoint().map(at -> " at " + at).orElse("");
        this.outageLimit = config.outageLimit();
        this.patiently = Failsafe.with(RetryPolicy.builder()
                .handleIf(S3Calls::isOutage)
                .withBackoff(Duration.ofMillis(100), Duration.ofSeconds(3))
                .withMaxRetries(-1)
                .withMaxDuration(outageLimit)
                .build());
    }

    /** Absent if the server has no such object. */
    <T> Optional<T> find(Function<S3Client, T> call) {
        try {
            return Optional.of(patiently.get(() -> call.apply(client)));
        } catch (SdkException fault) {
            if (isOutage(fault)) {
                throw new OutageException(
                        "%s was unavailable for %d s: %s".formatted(name, outageLimit.toSeconds(), fault.getMessage()),
                        fault);
            }
            if (fault instanceof S3Exception answer
                    && answer.statusCode() == 404
                    && !"NoSuchBucket".equals(answer.awsErrorDetails().errorCode())) {
                return Optional.empty();
            }
            throw new UncheckedIOException(name + " refused: " + fault.getMessage(), new IOException(fault));
        }
    }

    <T> T call(Function<S3Client, T> call) {
        return find(call)
                .orElseThrow(() -> new UncheckedIOException(new IOException(name + " has lost what it was sent")));
    }

    /** 507 says that the server is full, which waiting does not mend. */
    private static boolean isOutage(Throwable fault) {
        return fault instanceof SdkServiceException answer
                ? answer.isThrottlingException() || (answer.statusCode() >= 500 && answer.statusCode() != 507)
                : fault instanceof SdkException;
    }
}
