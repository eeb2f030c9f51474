package io.querysmith.cli.finetune;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.cli.gateway.Gateway;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.run.Sampling;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "infer",
        description = "See what a tuned model replies to a question. Nothing is searched.",
        sortOptions = false)
public final class InferCommand implements Callable<Integer> {
    private static final Path DEFAULT_ADAPTER = Path.of("checkpoints", "sft", "final");
    private static final Set<String> WAYS_OUT = Set.of("quit", "exit", "q");

    private final Context context;

    @Option(
            names = "--model",
            paramLabel = "M",
            description = "The adapter's base; without --adapter, any model or checkpoint to ask as it is.")
    @Nullable
    String model;

    @Option(
            names = "--adapter",
            paramLabel = "DIR",
            description = "A PEFT folder (default, unless --model is given: checkpoints/sft/final).")
    @Nullable
    Path adapter;

    @Option(
            names = {"-i", "--input"},
            paramLabel = "TEXT",
            description = "The question. Without it, questions are read from standard input until quit, exit or q.")
    @Nullable
    String input;

    @Option(names = "--max-tokens", paramLabel = "N", description = "The longest reply (default: ${DEFAULT-VALUE}).")
    int maxTokens = 512;

    @Option(names = "--temperature", paramLabel = "T", description = "From 0 to 2 (default: ${DEFAULT-VALUE}).")
    double temperature = 0.7;

    @Option(names = "--no-sample", description = "Always take the likeliest token.")
    boolean greedy;

    @Option(names = "--no-question-tags", description = "Do not put the question between <question> tags.")
    boolean bare;

    @Option(names = "--seed", paramLabel = "N", description = "Repeats a sampled reply (default: a new one each time).")
    @Nullable
    Long seed;

    @Option(names = "--4bit", description = "Hold the base in 4 bits, as --4bit trains on it.")
    boolean quantised;

    @Mixin
    OutputOption output;

    public InferCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        var sampling = new Sampling(greedy ? 0 : temperature, 1, 1, maxTokens);
        Path folder = adapter == null && model == null ? DEFAULT_ADAPTER : adapter;
        if (folder != null) {
            Adapters.requireAdapter(folder);
        }
        Gateway gateway = Gateway.connect(context);
        String name = folder == null
                ? Adapters.modelName(gateway, Objects.requireNonNull(model))
                : Adapters.upload(gateway, folder, model, context.console());
        var chat = new ChatClient(gateway, quantised ? name + Run.FOUR_BIT_SUFFIX : name, sampling, seed);
        if (input == null) {
            converse(chat);
        } else {
            ask(chat, input);
        }
        return ExitCode.OK;
    }

    private void converse(ChatClient chat) throws IOException, InterruptedException {
        context.console().note("Type a question, or quit to end.");
        var lines = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = lines.readLine();
                line != null && !WAYS_OUT.contains(line.strip().toLowerCase(Locale.ROOT));
                line = lines.readLine()) {
            if (!line.isBlank()) {
                ask(chat, line.strip());
            }
        }
    }

    private void ask(ChatClient chat, String question) throws InterruptedException {
        boolean asGiven = bare || question.startsWith("<question>");
        TaggedReply reply =
                TaggedReply.of(question, chat.reply(asGiven ? question : "<question>" + question + "</question>"));
        output.print(context.console(), reply, reply::asText);
    }
}
