package io.querysmith.dataset;

import io.querysmith.contracts.topic.TrainingSample;
import java.util.List;

/** What is to be learnt from one batch. */
interface Selection {
    List<TrainingSample> samples();

    /** Says what was kept, or why nothing was. */
    String summary();
}
