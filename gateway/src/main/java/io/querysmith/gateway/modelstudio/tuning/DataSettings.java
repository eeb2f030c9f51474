package io.querysmith.gateway.modelstudio.tuning;

import io.querysmith.contracts.run.JobData;
import io.querysmith.gateway.http.Settings;
import io.querysmith.gateway.job.JobOrder;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.Set;

/** The hyper-parameters that decide which rows are trained on. */
record DataSettings(Settings given, JobOrder.FileIds training, JobOrder.FileIds validation) {
    private static final String SPLIT = "split";
    private static final String MOST_HELD_OUT = "max_split_val_dataset_sample";
    private static final String MIXING = "data_augmentation";
    private static final String SETS = "augmentation_types";
    private static final String RATIOS = "augmentation_ratio";
    private static final int LARGEST_RATIO = 2;

    JobOrder.Data data() {
        // In decimals, where 1 - 0.9 is exactly a tenth.
        BigDecimal split = BigDecimal.valueOf(given.positive(SPLIT, 1).orElse(0.8));
        var holdOut = new JobData.HoldOut(
                BigDecimal.ONE.subtract(split).doubleValue(),
                given.whole(MOST_HELD_OUT, 0, Integer.MAX_VALUE).orElse(1000));
        return new JobOrder.Data(JobData.Layout.MODEL_STUDIO, training, validation, holdOut, mixes());
    }

    int maxLength() {
        return given.whole("max_length", 500, 32_768).orElse(2048);
    }

    /** Model Studio's own examples send such settings together, so they are not refused. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!validation.ids().isEmpty() && (given.has(SPLIT) || given.has(MOST_HELD_OUT))) {
            warnings.add("The job has validation files, so 'split' holds out no training rows.");
        }
        if (!isMixing() && (given.has(SETS) || given.has(RATIOS))) {
            warnings.add("No rows are mixed in, since '%s' is not true.".formatted(MIXING));
        }
        return warnings;
    }

    private boolean isMixing() {
        return given.flag(MIXING).orElse(false);
    }

    private SequencedMap<String, Double> mixes() {
        SequencedMap<String, Double> mixes = new LinkedHashMap<>();
        List<String> sets = given.words(SETS);
        List<Double> ratios =
                given.words(RATIOS).stream().map(Settings::numberIn).toList();
        if (!isMixing()) {
            return mixes;
        }
        if (sets.isEmpty() || Set.copyOf(sets).size() < sets.size()) {
            throw given.refusal(SETS, "must name each set to mix in once");
        }
        if (ratios.size() != sets.size() || !ratios.stream().allMatch(ratio -> ratio >= 0 && ratio <= LARGEST_RATIO)) {
            throw given.refusal(RATIOS, "must have a number from 0 to 2 for each of '" + SETS + "'");
        }
        for (int place = 0; place < sets.size(); place++) {
            mixes.put(sets.get(place), ratios.get(place));
        }
        return mixes;
    }
}
