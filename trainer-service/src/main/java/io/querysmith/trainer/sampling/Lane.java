package io.querysmith.trainer.sampling;

import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.sampling.Sampler;
import io.querysmith.engine.sampling.SamplingRequest;
import io.querysmith.engine.sampling.Shortcuts;
import io.querysmith.trainer.model.Loan;
import java.util.List;
import java.util.stream.IntStream;

/** The sampling that is under way on one base, and the memory that is set aside for it. */
final class Lane implements AutoCloseable {
    private final Loan loan;
    private final Sampler sampler;
    private long reserved;

    /** Where memory is short for the first requests, fewer sequences are decoded at once. */
    Lane(Loan loan, int cacheTokens, Shortcuts wanted, List<SamplingRequest> first) {
        this.loan = loan;
        Shortcuts shortcuts = loan.mayPack() ? wanted : wanted.withoutPacking();
        this.sampler = IntStream.iterate(cacheTokens, tokens -> tokens > 1, tokens -> tokens / 2)
                .mapToObj(tokens -> new Sampler(loan.model(), tokens, shortcuts))
                .filter(each -> loan.hasRoomFor(each.memoryFor(first, loan.need())))
                .findFirst()
                .orElseGet(() -> new Sampler(loan.model(), 1, shortcuts.withoutPacking()));
    }

    LanguageModel model() {
        return loan.model();
    }

    Sampler sampler() {
        return sampler;
    }

    /** Returns false if they have to wait for those under way. */
    boolean makeRoomFor(List<SamplingRequest> requests) {
        long more = Math.max(0, sampler.memoryFor(requests, loan.need()) - reserved);
        if (!sampler.idle() && !loan.hasRoomFor(more)) {
            return false;
        }
        loan.reserve(more);
        reserved += more;
        return true;
    }

    @Override
    public void close() {
        loan.close();
    }
}
