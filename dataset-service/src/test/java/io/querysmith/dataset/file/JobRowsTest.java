package io.querysmith.dataset.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.run.JobData;
import io.querysmith.contracts.run.Reply;
import io.querysmith.formats.text.Location;
import io.querysmith.formats.training.ChatRow;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobRowsTest {
    @ParameterizedTest
    @CsvSource({"10, 0.2, 1000, 2", "8, 0.2, 1000, 2", "100, 0.2, 5, 5", "1, 0.9, 1000, 0", "10, 0, 1000, 0"})
    void aRoundedShareIsHeldOutAndNoRowIsLost(int count, double share, int most, int held) {
        List<ChatRow> all = rows("own", count);

        JobRows rows = JobRows.holdingOut(all, new JobData.HoldOut(share, most), 1);

        assertThat(rows.validation()).hasSize(held);
        assertThat(Stream.concat(rows.training().stream(), rows.validation().stream()))
                .containsExactlyInAnyOrderElementsOf(all);
        assertThat(rows.leaked()).isZero();
    }

    @Test
    void everyRowOfASetIsMixedInBeforeAnyIsAgain() {
        List<ChatRow> set = rows("set", 3);

        JobRows rows = new JobRows(rows("own", 4), List.of(), List.of()).mixing(set, 1.25, 1);

        assertThat(rows.mixed()).hasSize(5);
        assertThat(rows.mixed().subList(0, 3)).containsExactlyInAnyOrderElementsOf(set);
    }

    @Test
    void validationRowsThatAreTrainedOnAreCounted() {
        assertThat(new JobRows(rows("same", 2), rows("same", 5), List.of()).leaked())
                .isEqualTo(2);
    }

    private static List<ChatRow> rows(String file, int count) {
        var prompt = new Prompt.Chat(List.of(Message.of(Message.Role.USER, file)), List.of());
        return IntStream.rangeClosed(1, count)
                .mapToObj(line -> new ChatRow(
                        new Location(file, line),
                        new Reply(prompt, Message.of(Message.Role.ASSISTANT, "" + line), null),
                        List.of(1.0),
                        null))
                .toList();
    }
}
