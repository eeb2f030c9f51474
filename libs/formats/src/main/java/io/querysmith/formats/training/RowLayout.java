package io.querysmith.formats.training;

import io.querysmith.formats.text.Fields;
import java.util.Optional;

/** How one vendor writes a conversation on a line. */
sealed interface RowLayout permits OpenAiRows, ModelStudioRows {
    /** Empty if the row teaches nothing. */
    Optional<ChatRow> example(Fields row);

    ChatRow pair(Fields row);
}
