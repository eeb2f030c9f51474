package io.querysmith.formats.training;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.run.Reply;
import io.querysmith.formats.text.Location;
import org.jspecify.annotations.Nullable;

/**
 * One row of a training file.
 *
 * @param rejected the worse reply of a preference pair
 */
public record FileRow(
        Location location,
        String question,
        Reply reply,
        @Nullable Message rejected,
        RowScores scores) {
    /** DRAG writes such a row for a trajectory in which the model neither searched nor answered. */
    boolean hasEmptyReply() {
        return reply.message().text().isBlank() && reply.message().calls().isEmpty();
    }
}
