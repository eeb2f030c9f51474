package io.querysmith.engine.sampling;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.function.BiFunction;

/**
 * The keys and values of the most recently read prompts, so that a conversation's next turn reads only what is new.
 * It is for one thread, and for models and adapters whose weights no longer change.
 */
public final class PromptCache implements AutoCloseable {
    private final long capacity;
    private final SequencedMap<Key, Entry> oldestFirst = new LinkedHashMap<>();
    private long bytes;

    /** Who read a prompt. */
    record Reader(LanguageModel model, Adaptation adaptation) {}

    /** {@code after} is the entry of the span before, or the reader. */
    private record Key(Object after, Passage span) {}

    private static final class Entry {
        final Key key;
        final Scope memory;
        final List<Tensor> tensors;
        final long bytes;

        Entry(Key key, Scope memory, List<Tensor> tensors, long bytes) {
            this.key = key;
            this.memory = memory;
            this.tensors = tensors;
            this.bytes = bytes;
        }
    }

    /** With a capacity of no bytes it keeps nothing. */
    public PromptCache(long capacity) {
        this.capacity = capacity;
    }

    /** What is known of the first spans, which is valid until the next call of {@link #keep}. */
    List<List<Tensor>> recall(Reader reader, List<Passage> spans) {
        return known(reader, spans).stream().map(entry -> entry.tensors).toList();
    }

    /** Keeps as many of the first spans as fit. {@code copy} is given a span's index, and is called for new ones only. */
    void keep(Reader reader, List<Passage> spans, BiFunction<Scope, Integer, List<Tensor>> copy) {
        List<Entry> chain = known(reader, spans);
        chain.forEach(this::touch);
        long own = chain.stream().mapToLong(entry -> entry.bytes).sum();
        for (Passage span : spans.subList(chain.size(), spans.size())) {
            long size = span.tokens().size() * bytesOfAToken(reader.model());
            own += size;
            if (own > capacity) {
                break;
            }
            shrinkTo(capacity - size);
            var key = new Key(chain.isEmpty() ? reader : chain.getLast(), span);
            chain.add(reader.model()
                    .torch()
                    .scope()
                    .handTo(memory -> new Entry(key, memory, copy.apply(memory, chain.size()), size)));
            touch(chain.getLast());
            bytes += size;
        }
        // A span is of no use without those before it, so it has to be forgotten first.
        chain.reversed().forEach(this::touch);
    }

    private List<Entry> known(Reader reader, List<Passage> spans) {
        List<Entry> chain = new ArrayList<>();
        for (Passage span : spans) {
            Entry entry = oldestFirst.get(new Key(chain.isEmpty() ? reader : chain.getLast(), span));
            if (entry == null) {
                break;
            }
            chain.add(entry);
        }
        return chain;
    }

    private void touch(Entry entry) {
        oldestFirst.putLast(entry.key, entry);
    }

    private void shrinkTo(long most) {
        while (bytes > most) {
            Entry oldest = oldestFirst.pollFirstEntry().getValue();
            oldest.memory.close();
            bytes -= oldest.bytes;
        }
    }

    private static long bytesOfAToken(LanguageModel model) {
        return model.size().language().cachedPerToken() * model.dtype().bytes();
    }

    @Override
    public void close() {
        shrinkTo(0);
    }
}
