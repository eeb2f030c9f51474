package io.querysmith.cli.finetune;

import io.querysmith.contracts.InvalidInputException;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** DRAG's options for quantisation and for the parts of a vision model. What cannot be done is refused by name. */
final class ComponentOptions {
    private static final List<String> FOR_VISION = List.of(
            "--tune-vision",
            "--tune-mlp",
            "--no-tune-mlp",
            "--vision-lr",
            "--projector-lr",
            "--max-pixels",
            "--min-pixels");

    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Option(
            names = {"--no-4bit", "--tune-llm"},
            description = "Accepted from DRAG: both ask for what is done anyway.")
    boolean[] usual;

    @Option(
            names = {"--4bit", "--no-tune-llm", "--tune-vision", "--tune-mlp", "--no-tune-mlp"},
            hidden = true)
    boolean[] switches;

    @Option(
            names = {"--vision-lr", "--projector-lr", "--max-pixels", "--min-pixels"},
            hidden = true)
    double[] values;

    void refuseUnsupported() {
        for (String argument : command.commandLine().getParseResult().originalArgs()) {
            String option = argument.replaceFirst("=.*", "");
            if (FOR_VISION.contains(option)) {
                throw new InvalidInputException(option + " is for the image encoder or projector of a vision model,"
                        + " and only text models are supported so far. Leave it out.");
            }
            if (option.equals("--no-tune-llm")) {
                throw new InvalidInputException("--no-tune-llm leaves nothing to train in a text model. Leave it out.");
            }
            if (option.equals("--4bit")) {
                throw quantisingRefused();
            }
        }
    }

    static InvalidInputException quantisingRefused() {
        return new InvalidInputException(
                "--4bit is not supported yet: the base model runs in bf16 or fp32. Leave it out.");
    }
}
