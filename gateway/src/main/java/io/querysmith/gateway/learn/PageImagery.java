package io.querysmith.gateway.learn;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.gateway.corpus.CorpusRow;
import org.jspecify.annotations.Nullable;

/** Decides whether a run shows pages as images, and refuses a recipe that needs them where there can be none. */
final class PageImagery {
    private PageImagery() {}

    /** The blob that lists the PDFs to draw them from; absent to show the pages' text. */
    static @Nullable String documents(Recipe recipe, CorpusRow corpus, boolean modelSees) {
        String obstacle = obstacle(recipe, corpus, modelSees);
        if (obstacle == null) {
            return corpus.documentsBlob();
        }
        if (recipe.training().tuning().needsImages()) {
            throw new InvalidInputException(
                    "The recipe's projector, tower or pixel limits need page images, but " + obstacle + ".");
        }
        if (Boolean.TRUE.equals(recipe.agent().pageImages())) {
            throw new InvalidInputException("The recipe's 'agent.page_images' is true, but " + obstacle + ".");
        }
        return null;
    }

    private static @Nullable String obstacle(Recipe recipe, CorpusRow corpus, boolean modelSees) {
        if (!recipe.mayShowImages()) {
            return recipe.policy() == PolicyKind.TOOLS
                    ? "'agent.page_images' is false"
                    : "only the policy 'tools' shows pages";
        }
        if (corpus.documentsBlob() == null) {
            return "the corpus has no PDFs";
        }
        return modelSees ? null : "the model reads only text";
    }
}
