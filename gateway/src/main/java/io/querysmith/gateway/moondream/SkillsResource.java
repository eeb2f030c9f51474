package io.querysmith.gateway.moondream;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.skill.SkillCall;
import io.querysmith.contracts.skill.SkillPrompt;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.http.SlowAnswer;
import io.querysmith.gateway.inference.Admission;
import io.querysmith.gateway.inference.Audience;
import io.querysmith.gateway.inference.ServedModels;
import io.querysmith.gateway.inference.Skills;
import io.querysmith.kit.http.DirectAnswers;
import io.smallrye.common.annotation.RunOnVirtualThread;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Moondream's inference routes. Its chat route is OpenAI's. */
@Path("/v1")
@Tag(name = "Moondream inference")
@RunOnVirtualThread
public class SkillsResource {
    private final Skills skills;
    private final ServedModels models;

    /** What a request has beside its skill's fields. */
    record Addressed(
            @Nullable String model,
            @Nullable Boolean stream,
            @Nullable String variant) {}

    record Answer(String requestId, @JsonUnwrapped Output output) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Chunk(String chunk, boolean completed, Output.@Nullable Reasoning reasoning) {}

    SkillsResource(Skills skills, ServedModels models) {
        this.skills = skills;
        this.models = models;
    }

    @POST
    @Path("query")
    @Operation(summary = "Answer a question, about an image or not")
    @APIResponse(responseCode = "200", description = "The answer, or its chunks as server-sent events")
    public void query(byte[] body, @Context RoutingContext exchange) {
        answer(Skill.QUERY, body, exchange);
    }

    @POST
    @Path("caption")
    @Operation(summary = "Describe an image")
    @APIResponse(responseCode = "200", description = "The caption, or its chunks as server-sent events")
    public void caption(byte[] body, @Context RoutingContext exchange) {
        answer(Skill.CAPTION, body, exchange);
    }

    @POST
    @Path("detect")
    @Operation(summary = "Find the boxes of a kind of thing in an image")
    @APIResponse(responseCode = "200", description = "The boxes")
    public void detect(byte[] body, @Context RoutingContext exchange) {
        answer(Skill.DETECT, body, exchange);
    }

    @POST
    @Path("point")
    @Operation(summary = "Point at each of a kind of thing in an image")
    @APIResponse(responseCode = "200", description = "The points")
    public void point(byte[] body, @Context RoutingContext exchange) {
        answer(Skill.POINT, body, exchange);
    }

    @POST
    @Path("segment")
    @Operation(summary = "Refused: open models draw no outlines")
    @APIResponse(responseCode = "400", description = "The reason")
    public void segment(byte[] body) {
        throw new ApiException(400, "unsupported_skill", null, Skill.WHY_NOT_SEGMENT);
    }

    private void answer(Skill skill, byte[] body, RoutingContext exchange) {
        JsonNode fields = Bodies.tree(body);
        Addressed addressed = Bodies.as(fields, Addressed.class);
        try (Admission admission = models.admit(requireNonNullElse(addressed.model(), StepNames.DEFAULT_MODEL))) {
            SkillCall call = callOf(skill, admission.model(), Bodies.as(fields, SkillRequest.class), addressed);
            if (call.stream()) {
                DirectAnswers.write(exchange.response(), () -> {
                    SkillCall.Result result = skills.answer(
                            call, Audience.of(exchange), text -> send(new Chunk(text, false, null), exchange));
                    send(new Chunk("", true, counted(skill, result, admission).reasoning()), exchange);
                });
            } else {
                SlowAnswer.send(
                        exchange,
                        () -> new Answer(
                                Ids.random("req"),
                                counted(skill, skills.answer(call, Audience.of(exchange)), admission)));
            }
        }
    }

    private static SkillCall callOf(Skill skill, String model, SkillRequest request, Addressed addressed) {
        boolean streams = Boolean.TRUE.equals(addressed.stream());
        Field.BODY
                .of("stream")
                .require(!streams || skill.kind() == SkillPrompt.Kind.QUERY, "be false, since only text is streamed");
        Field.BODY.of("variant").require(addressed.variant() == null, "be left out: name a saved step in 'model'");
        return new SkillCall(
                model,
                request.prompt(skill, Field.BODY),
                request.givenSettings().forInference(skill, Field.BODY.of("settings")),
                1,
                streams);
    }

    private static void send(Chunk chunk, RoutingContext exchange) {
        DirectAnswers.sendEvent(exchange.response(), Json.write(chunk));
    }

    private static Output counted(Skill skill, SkillCall.Result result, Admission admission) {
        SkillCall.Sample sample = result.samples().getFirst();
        admission.meter().used(result.promptTokens() + sample.tokens().all().size());
        return Output.of(skill, sample.answer());
    }
}
