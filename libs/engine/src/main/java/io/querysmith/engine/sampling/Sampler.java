package io.querysmith.engine.sampling;

import static java.util.stream.Collectors.joining;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.memory.MemoryNeed;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.vision.Picture;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Completes many prompts at once, with any adapters of one base. A request joins those under way at their next token.
 * It is for one thread, and holds no native memory of its own while it is idle.
 */
public final class Sampler {
    private final LanguageModel model;
    private final int cacheTokens;
    private final Shortcuts shortcuts;
    private final Deque<Sequence> waiting = new ArrayDeque<>();
    private @Nullable DecodingBatch batch;

    /** {@code cacheTokens} bounds memory: sequences that together outgrow it take turns. */
    public Sampler(LanguageModel model, int cacheTokens) {
        this(model, cacheTokens, Shortcuts.none());
    }

    public Sampler(LanguageModel model, int cacheTokens, Shortcuts shortcuts) {
        this.shortcuts = shortcuts;
        this.model = model;
        this.cacheTokens = cacheTokens;
    }

    /** Refuses a request that this model cannot serve. */
    public static void check(LanguageModel model, SamplingRequest request) {
        model.requireReadable(request.passage());
        model.requireReadable(
                Passage.ofText(List.copyOf(request.decoding().penalties().bias().keySet())));
        if (request.longestSequence() > model.contextLength()) {
            throw new ContextLengthException(request, model.contextLength());
        }
    }

    /**
     * An estimate of the bytes that sampling takes beside the weights if these requests join those under way, unless
     * a lone completion outgrows the bound.
     */
    public long memoryFor(List<SamplingRequest> joining, MemoryNeed need) {
        List<SamplingRequest> requests =
                Stream.concat(groups().map(Group::request), joining.stream()).toList();
        ToLongFunction<ToLongFunction<SamplingRequest>> most =
                measure -> requests.stream().mapToLong(measure).max().orElse(0);
        ToLongFunction<ToLongFunction<SamplingRequest>> sum =
                measure -> requests.stream().mapToLong(measure).sum();
        long bound = Math.max(
                cacheTokens, most.applyAsLong(request -> request.prompt().size()));
        long read = sum.applyAsLong(request -> request.prompt().size());
        long seen = sum.applyAsLong(request ->
                request.passage().pictures().stream().mapToLong(Picture::tokens).sum());
        long slots = (long) (KvCache.SPARE_SLOTS * sum.applyAsLong(SamplingRequest::samples));
        long folded = shortcuts.packing() && shortcuts.foldAfter().isPresent() ? need.packedCopy() : 0;
        return folded
                + need.sampling(
                        new MemoryNeed.Load(Math.min(bound, read), Math.min(bound, seen)),
                        Math.min(bound, slots * most.applyAsLong(SamplingRequest::longestSequence)),
                        model.torch().device());
    }

    /** Queues a request, after scoring its prompt if it asks for that. */
    public void add(Adaptation adaptation, SamplingRequest request, Progress.Listener listener) {
        check(model, request);
        var group = new Group(request, adaptation, listener);
        if (request.scoredTokens() > 0) {
            group.tell(new Progress.PromptScored(PromptScores.of(model, adaptation, request)));
        }
        var random = new SplittableRandom(request.seed());
        for (int sample = 0; sample < request.samples(); sample++) {
            if (request.ending().maxTokens() == 0) {
                group.tell(new Progress.Finished(sample, new Completion("", List.of(), Completion.Finish.LENGTH)));
            } else {
                waiting.add(new Sequence(model, group, sample, random.split()));
            }
        }
    }

    public boolean idle() {
        return waiting.isEmpty() && batch == null;
    }

    /** Whether a request under way needs this adapter. */
    public boolean uses(Adaptation adaptation) {
        return groups().anyMatch(group -> group.adaptation().equals(adaptation));
    }

    /** Admits what there is room for, and extends all by a token. A fault fails the requests that were in the batch. */
    public void step() {
        DecodingBatch current = batch == null ? new DecodingBatch(model, cacheTokens, shortcuts) : batch;
        batch = null;
        try {
            waiting.removeIf(Sequence::over);
            current.retire();
            current.admit(waiting);
            current.retire();
            if (!current.live().isEmpty()) {
                current.extend(waiting);
                current.retire();
            }
            batch = current.live().isEmpty() ? null : current;
        } catch (RuntimeException | Error fault) {
            current.live().forEach(sequence -> sequence.group().tell(Progress.Failed.of(fault)));
        } finally {
            if (batch == null) {
                current.close();
            }
        }
    }

    /** Works until it is idle, and returns each request's group of completions, in order. */
    public List<List<Completion>> sample(Adaptation adaptation, List<SamplingRequest> requests) {
        requests.forEach(request -> check(model, request));
        List<Completion[]> groups = new ArrayList<>();
        List<RuntimeException> faults = new ArrayList<>();
        for (SamplingRequest request : requests) {
            var group = new Completion[request.samples()];
            groups.add(group);
            add(adaptation, request, progress -> {
                if (progress instanceof Progress.Finished(int sample, Completion completion)) {
                    group[sample] = completion;
                } else if (progress instanceof Progress.Failed(RuntimeException fault)) {
                    faults.add(fault);
                }
            });
        }
        while (!idle()) {
            step();
        }
        if (!faults.isEmpty()) {
            throw faults.getFirst();
        }
        return groups.stream().map(group -> List.of(group)).toList();
    }

    private Stream<Group> groups() {
        return Stream.concat(batch == null ? Stream.empty() : batch.live().stream(), waiting.stream())
                .map(Sequence::group)
                .distinct();
    }
}
