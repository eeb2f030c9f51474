package io.querysmith.kit.fault;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.RunError;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.RetriableException;

/** Tells a fault that passes from one that fails a run. */
public final class Faults {
    /** SQL states: a lost connection, a standby, an idle or doomed transaction, no room, a server that restarts. */
    private static final List<String> PASSING_SQL_STATES = List.of("08", "25006", "25P03", "40", "53", "57");

    private static final Pattern NO_ROOM = Pattern.compile("No space left on device|Dis[ck] quota exceeded");
    private static final int MAX_CAUSE_DEPTH = 12;

    private Faults() {}

    /** Whether Kafka or PostgreSQL was away, so that the same work will succeed later. */
    public static boolean isPassing(Throwable fault) {
        return causes(fault, MAX_CAUSE_DEPTH).anyMatch(cause -> switch (cause) {
            case RetriableException _ -> true;
            // The connection pool's own errors have no state.
            case SQLException sql ->
                sql.getSQLState() == null || PASSING_SQL_STATES.stream().anyMatch(sql.getSQLState()::startsWith);
            default -> false;
        });
    }

    public static RunError toRunError(Throwable fault, String service) {
        return switch (fault) {
            case InvalidInputException _ -> new RunError(RunError.Code.INVALID_INPUT, describe(fault));
            case OutageException _ -> new RunError(RunError.Code.OUTAGE, describe(fault));
            default ->
                isDiskFull(fault)
                        ? new RunError(
                                RunError.Code.OUTAGE,
                                "The disk of %s is full (%s). Free some space, and try again."
                                        .formatted(service, describe(fault)))
                        : new RunError(RunError.Code.INTERNAL, service + " failed: " + describe(fault));
        };
    }

    /** The JDK tells a full disk by the system's words alone. */
    public static boolean isDiskFull(Throwable fault) {
        return causes(fault, MAX_CAUSE_DEPTH)
                .anyMatch(cause -> cause instanceof DiskFullException
                        || (cause instanceof IOException
                                && NO_ROOM.matcher(describe(cause)).find()));
    }

    public static String describe(Throwable fault) {
        return Objects.requireNonNullElse(fault.getMessage(), fault.getClass().getSimpleName());
    }

    /** A failed commit reports its cause as a suppressed exception, so those are followed too. */
    private static Stream<Throwable> causes(Throwable fault, int depth) {
        if (depth == 0) {
            return Stream.of(fault);
        }
        Stream<Throwable> below =
                Stream.concat(Stream.ofNullable(fault.getCause()), Arrays.stream(fault.getSuppressed()));
        return Stream.concat(Stream.of(fault), below.flatMap(cause -> causes(cause, depth - 1)));
    }
}
