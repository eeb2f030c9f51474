package io.querysmith.tests;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.testdata.Manual;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's commands that need a platform, but no file or id of the reader's. */
@ExtendWith(SharedPlatform.class)
class ManualCommandsTest {
    static Stream<List<String>> commands() throws IOException {
        return Manual.commands()
                .filter(words ->
                        Set.of("up", "status", "doctor", "keys").contains(words.getFirst()) || words.contains("list"));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void eachSucceeds(List<String> words, CommandLine querysmith) throws Exception {
        CommandLine.Result result = querysmith.run(words.toArray());

        assertThat(result.status()).as(result.out() + result.err()).isZero();
    }
}
