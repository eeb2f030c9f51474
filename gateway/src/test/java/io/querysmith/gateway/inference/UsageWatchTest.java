package io.querysmith.gateway.inference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.json.Json;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class UsageWatchTest implements Admission.Meter {
    private final Set<Integer> totals = new HashSet<>();

    @Test
    void theTotalIsFoundWhereverTheAnswerIsCutAndNotInItsText() {
        byte[] answer = Json.write(List.of("{\"total_tokens\":7}", Map.of("total_tokens", 120)))
                .getBytes(UTF_8);

        for (int cut = 0; cut < answer.length; cut++) {
            totals.clear();
            var watch = new UsageWatch(this);
            watch.accept(Arrays.copyOfRange(answer, 0, cut));
            watch.accept(Arrays.copyOfRange(answer, cut, answer.length));

            assertThat(totals).containsExactly(120);
        }
    }

    @Override
    public void used(int tokens) {
        totals.add(tokens);
    }

    @Override
    public void ended() {}
}
