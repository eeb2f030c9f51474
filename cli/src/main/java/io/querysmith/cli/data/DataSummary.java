package io.querysmith.cli.data;

import io.querysmith.contracts.data.Split;
import io.querysmith.formats.DataFolder;
import io.querysmith.formats.SplitQuestions;

/** What a data folder holds, in one line. */
public final class DataSummary {

    private DataSummary() {}

    public static String of(DataFolder data) {
        SplitQuestions questions = data.questions();
        return "%s documents, %s pages, %s questions (%s train, %s dev, %s test)"
                .formatted(
                        data.documents(),
                        data.pages().size(),
                        questions.questions().size(),
                        questions.count(Split.TRAIN),
                        questions.count(Split.DEV),
                        questions.count(Split.TEST));
    }
}
