package io.querysmith.trainer.model;

import static java.util.Objects.requireNonNull;

import io.querysmith.engine.InsufficientMemoryException;
import io.querysmith.kit.fault.OutageException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The accounts of one device's memory: the models that lie in it, and what is set aside for work on them. A model that
 * nobody uses stays until its room is needed.
 */
final class DeviceMemory<M> {
    private final String device;
    private final long capacity;
    private final Consumer<M> unload;
    private final Runnable rest;
    private final SequencedMap<Object, Resident> leastRecentFirst = new LinkedHashMap<>();
    private long reserved;

    private final class Resident {
        final long bytes;
        int users;
        volatile @Nullable M model;

        Resident(long bytes) {
            this.bytes = bytes;
        }

        /** Under its own lock, so that only those who want this model wait for it. */
        synchronized void loadWith(Supplier<M> load) {
            if (model == null) {
                model = load.get();
            }
        }
    }

    /** A model that will not be unloaded, and room to work with it, until this closes. */
    final class Claim implements AutoCloseable {
        private final Object key;
        private final Resident resident;
        private final boolean shared;
        private long work;

        private Claim(Object key, Resident resident, boolean shared) {
            this.key = key;
            this.resident = resident;
            this.shared = shared;
        }

        M model() {
            return requireNonNull(resident.model);
        }

        /** Whether so much more could be reserved now. */
        boolean hasRoomFor(long bytes) {
            synchronized (DeviceMemory.this) {
                return inUse() + bytes <= capacity;
            }
        }

        void reserve(long bytes) {
            synchronized (DeviceMemory.this) {
                makeRoom(bytes, resident.bytes + work + bytes);
                work += bytes;
                reserved += bytes;
            }
        }

        @Override
        public void close() {
            synchronized (DeviceMemory.this) {
                reserved -= work;
                resident.users--;
                if (resident.users == 0 && (!shared || resident.model == null)) {
                    evict(key);
                }
            }
            rest.run();
        }
    }

    /** @param rest run by each thread that has finished with a model */
    DeviceMemory(String device, long capacity, Consumer<M> unload, Runnable rest) {
        this.device = device;
        this.capacity = capacity;
        this.unload = unload;
        this.rest = rest;
    }

    long capacity() {
        return capacity;
    }

    /**
     * Loads the model unless it is there, but only if it and the work will fit.
     *
     * @param sharedAs absent for a model that its user changes, and that is unloaded afterwards
     * @throws InsufficientMemoryException if they could never fit
     * @throws OutageException if they would fit once other work is done
     */
    Claim claim(Optional<?> sharedAs, long weights, long work, Supplier<M> load) {
        Claim claim = book(sharedAs, weights, work);
        try {
            claim.reserve(work);
            claim.resident.loadWith(load);
        } catch (RuntimeException e) {
            claim.close();
            throw e;
        }
        return claim;
    }

    private synchronized Claim book(Optional<?> sharedAs, long weights, long work) {
        Object key = sharedAs.isPresent() ? sharedAs.get() : new Object();
        Resident resident = leastRecentFirst.get(key);
        if (resident == null) {
            makeRoom(weights + work, weights + work);
            resident = new Resident(weights);
        }
        leastRecentFirst.putLast(key, resident);
        resident.users++;
        return new Claim(key, resident, sharedAs.isPresent());
    }

    private void makeRoom(long more, long wholeNeed) {
        if (wholeNeed > capacity) {
            throw new InsufficientMemoryException("It needs about %s of memory, and the device %s has %s to give."
                    .formatted(gigabytes(wholeNeed), device, gigabytes(capacity)));
        }
        if (inUse() + more > capacity) {
            throw new OutageException(
                    "The model needs about %s of memory, but other work holds %s of the %s on %s. Try again when that has ended."
                            .formatted(
                                    gigabytes(wholeNeed),
                                    gigabytes(inUse() + more - wholeNeed),
                                    gigabytes(capacity),
                                    device));
        }
        for (Map.Entry<Object, Resident> entry : List.copyOf(leastRecentFirst.entrySet())) {
            if (entry.getValue().users == 0 && reserved + bytesOf(_ -> true) + more > capacity) {
                evict(entry.getKey());
            }
        }
    }

    private void evict(Object key) {
        Optional.ofNullable(requireNonNull(leastRecentFirst.remove(key)).model).ifPresent(unload);
    }

    private long inUse() {
        return reserved + bytesOf(resident -> resident.users > 0);
    }

    private long bytesOf(Predicate<Resident> counted) {
        return leastRecentFirst.values().stream()
                .filter(counted)
                .mapToLong(resident -> resident.bytes)
                .sum();
    }

    private static String gigabytes(long bytes) {
        return String.format(Locale.ROOT, "%.1f GB", bytes / 1e9);
    }
}
