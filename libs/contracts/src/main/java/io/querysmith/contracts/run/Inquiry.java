package io.querysmith.contracts.run;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.search.IndexRef;

/** A question with all that decides how it is searched, whether it is part of a run's batch or a user waits for it. */
public interface Inquiry {
    String id();

    String runId();

    String question();

    Policy policy();

    IndexRef index();

    long seed();

    /** The seed of a question that is measured or served, so that both draw the same samples. */
    static long seedOf(long runSeed, String question, int sample) {
        return Ids.seed(runSeed, question, sample);
    }
}
