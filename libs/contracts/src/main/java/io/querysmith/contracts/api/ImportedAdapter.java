package io.querysmith.contracts.api;

import org.jspecify.annotations.Nullable;

/** An adapter that was trained elsewhere. Its id follows from its content and its workspace, and names it as a model. */
public record ImportedAdapter(String id, String baseModel) {
    /**
     * Names the uploaded files of a PEFT folder.
     *
     * @param baseModel in place of the one that the configuration names
     */
    public record Request(
            String config,
            String weights,
            @Nullable String trainedQuestions,
            @Nullable String baseModel) {}
}
