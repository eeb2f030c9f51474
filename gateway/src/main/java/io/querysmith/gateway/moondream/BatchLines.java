package io.querysmith.gateway.moondream;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Answer;
import io.querysmith.contracts.skill.SkillCall;
import io.querysmith.gateway.bulk.LineAnswerer;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.inference.Audience;
import io.querysmith.gateway.inference.Skills;
import io.querysmith.kit.fault.Faults;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Answers the lines of Moondream's batches. */
@Singleton
final class BatchLines implements LineAnswerer {
    private static final String IMAGE_DECODE_FAILED = "image_decode_failed";
    private static final String UNKNOWN_SKILL = "unknown_skill";

    private final Skills skills;

    /** In bare base64. */
    record Images(@Nullable String image, @Nullable List<@Nullable String> images) {
        List<String> urls() {
            Field.BODY.of("images").require(image == null || images == null, "be left out beside 'image'");
            List<String> given = images == null
                    ? Optional.ofNullable(image).stream().toList()
                    : Field.BODY.of("images").each(images, (one, own) -> own.given(one));
            return given.stream()
                    .map(one -> one.startsWith("data:") ? one : "data:image/*;base64," + one)
                    .toList();
        }
    }

    record Succeeded(int lineIndex, @Nullable JsonNode id, String status, Output result, Usage usage) {}

    record Failed(int lineIndex, @Nullable JsonNode id, String status, Problem error) {}

    record Usage(long inputTokens, long outputTokens) {}

    record Problem(String code, String message) {}

    BatchLines(Skills skills) {
        this.skills = skills;
    }

    @Override
    public Answer answer(int index, byte[] line, String model) {
        JsonNode fields = Bodies.tree(line);
        try {
            return answer(index, fields, model);
        } catch (InvalidInputException refusal) {
            return failure(index, fields, "invalid_request", refusal);
        } catch (ApiException refusal) {
            if (refusal.isPassing() || refusal.status() == 404 || "model".equals(refusal.param())) {
                throw refusal;
            }
            return failure(index, fields, codeOf(refusal), refusal);
        }
    }

    private Answer answer(int index, JsonNode fields, String model) {
        SkillRequest request = Bodies.as(fields, SkillRequest.class);
        Skill skill = skillNamed(Field.BODY.of("skill").given(request.skill()));
        List<String> images = Bodies.as(fields, Images.class).urls();
        Field imageField = Field.BODY.of("image");
        if (images.isEmpty()) {
            throw imageField.refusal("is missing");
        }
        var call = new SkillCall(
                model,
                request.prompt(skill, images, imageField, true, Field.BODY),
                request.givenSettings().forInference(skill, Field.BODY.of("settings")),
                1,
                false);
        SkillCall.Result result = skills.answer(call, Audience.PATIENT);
        SkillCall.Sample sample = result.samples().getFirst();
        int written = sample.tokens().all().size();
        var line = new Succeeded(
                index,
                fields.get("id"),
                "ok",
                Output.of(skill, sample.answer()),
                new Usage(result.promptTokens(), written));
        return new Answer(Json.write(line), false, result.promptTokens(), written);
    }

    private static Skill skillNamed(String name) {
        String why =
                name.equals("segment") ? Skill.WHY_NOT_SEGMENT : "'skill' must be query, caption, detect or point.";
        return Skill.named(name).orElseThrow(() -> new ApiException(400, UNKNOWN_SKILL, "skill", why));
    }

    private static String codeOf(ApiException refusal) {
        if (refusal.code().equals(IMAGE_DECODE_FAILED) || refusal.code().equals(UNKNOWN_SKILL)) {
            return refusal.code();
        }
        return refusal.status() < 500 ? "invalid_request" : "processing_error";
    }

    private static Answer failure(int index, JsonNode fields, String code, RuntimeException cause) {
        return new Answer(
                Json.write(new Failed(index, fields.get("id"), "error", new Problem(code, Faults.describe(cause)))),
                true,
                0,
                0);
    }
}
