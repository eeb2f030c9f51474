package io.querysmith.trainer.skill;

import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.skill.SkillCall;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.sampling.Completion;
import io.querysmith.engine.sampling.Progress;
import io.querysmith.engine.sampling.SamplingRequest;
import io.querysmith.kit.http.DirectAnswers;
import io.querysmith.trainer.chat.ImageUrls;
import io.querysmith.trainer.model.ModelNames;
import io.querysmith.trainer.model.ModelRef;
import io.querysmith.trainer.sampling.Generation;
import io.querysmith.trainer.sampling.SharedSampler;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Answers queries, and finds points and boxes, for the gateway. */
@Path("/v1/skills")
class SkillsResource {
    private final ModelNames names;
    private final SharedSampler sampler;
    private final ImageUrls urls;

    SkillsResource(ModelNames names, SharedSampler sampler, ImageUrls urls) {
        this.names = names;
        this.sampler = sampler;
        this.urls = urls;
    }

    @POST
    public void answer(SkillCall call, HttpServerResponse response) throws InterruptedException {
        ModelRef model = names.resolve(call.model());
        LanguageModel base = sampler.baseOf(model);
        SamplingRequest request = Refusals.of(() ->
                new SkillDecoding(PosedSkill.of(base, call.prompt(), urls), call.settings()).request(call.samples()));
        try (Generation generation = sampler.start(model, List.of(request))) {
            List<SkillCall.Sample> samples = follow(call, generation, response);
            send(new SkillCall.Line(null, new SkillCall.Result(request.prompt().size(), samples)), response);
            DirectAnswers.end(response, "");
        } catch (RuntimeException fault) {
            if (!response.headWritten()) {
                throw fault;
            }
            response.reset();
        }
    }

    private static List<SkillCall.Sample> follow(SkillCall call, Generation generation, HttpServerResponse response)
            throws InterruptedException {
        List<SampleReader> readers = Stream.generate(() -> new SampleReader(call.prompt()))
                .limit(call.samples())
                .toList();
        Map<Integer, SkillCall.Sample> samples = new TreeMap<>();
        generation.follow(response::closed, event -> {
            String chunk = "";
            if (event.progress() instanceof Progress.Extended token) {
                chunk = readers.get(token.sample()).accept(token);
            } else if (event.progress() instanceof Progress.Finished(int sample, Completion completion)) {
                chunk = readers.get(sample).finish();
                samples.put(sample, readers.get(sample).sampleOf(completion));
            }
            if (call.stream() && !chunk.isEmpty()) {
                send(new SkillCall.Line(chunk, null), response);
            }
        });
        return List.copyOf(samples.values());
    }

    private static void send(SkillCall.Line line, HttpServerResponse response) {
        DirectAnswers.inChunks(response, "application/jsonl").write(Json.write(line) + "\n");
    }
}
