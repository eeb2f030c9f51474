package io.querysmith.gateway.inference;

import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.skill.SkillCall;
import io.querysmith.gateway.http.ApiException;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Has the trainer answer queries, and find points and boxes. */
@Singleton
public final class Skills {
    private final TrainerClient trainer;

    Skills(TrainerClient trainer) {
        this.trainer = trainer;
    }

    public SkillCall.Result answer(SkillCall call, Audience audience) {
        return answer(call, audience, _ -> {});
    }

    /** {@code chunks} is given the text as it comes, if the call asks for a stream. */
    public SkillCall.Result answer(SkillCall call, Audience audience, Consumer<String> chunks) {
        var result = new AtomicReference<SkillCall.@Nullable Result>();
        trainer.follow("/skills", call, audience, text -> {
            SkillCall.Line line = Json.read(text, SkillCall.Line.class);
            if (line.chunk() != null) {
                chunks.accept(line.chunk());
            }
            result.set(line.result());
        });
        return Optional.ofNullable(result.get())
                .orElseThrow(
                        () -> ApiException.unavailable("trainer-service broke off its answer. Try again shortly."));
    }
}
