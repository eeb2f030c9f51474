package io.querysmith.engine.training;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Parameter;
import io.querysmith.engine.blocks.Storage;
import io.querysmith.engine.files.WeightFiles;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.PeftFolder;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.ModelCopy;
import io.querysmith.engine.model.TokenizerFiles;
import java.nio.file.Path;
import java.util.List;

/** A model on one device, with the weights that training may change. Whoever made its parts still owns them. */
public sealed interface Learner {
    LanguageModel model();

    Adaptation adaptation();

    List<Parameter> parameters();

    /** Writes the result into an existing folder, as other tools load it. */
    void export(Path folder);

    /**
     * An adapter on a frozen base.
     *
     * @param baseModel the name by which the adapter's files refer to the base
     */
    record Lora(LanguageModel model, Adapter adaptation, String baseModel) implements Learner {
        @Override
        public List<Parameter> parameters() {
            return adaptation.parameters();
        }

        @Override
        public void export(Path folder) {
            PeftFolder.save(adaptation, baseModel, folder);
            TokenizerFiles.save(model, folder);
        }
    }

    /** The model's own weights, which were loaded with {@link Storage#trainable}. */
    record Full(LanguageModel model) implements Learner {
        @Override
        public Adaptation adaptation() {
            return Adaptation.NONE;
        }

        @Override
        public List<Parameter> parameters() {
            return model.parameters();
        }

        /** Each weight is rounded to the type that the base's files hold it in. */
        @Override
        public void export(Path folder) {
            WeightFiles files = ModelCopy.write(model, folder);
            model.trainedTensors().forEach((name, tensor) -> files.overwrite(model.torch(), name, tensor));
        }
    }
}
