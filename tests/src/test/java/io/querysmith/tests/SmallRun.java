package io.querysmith.tests;

import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.testdata.Folders;
import io.querysmith.testdata.TinyBert;
import io.querysmith.testdata.TinyGpt2;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A data folder and a random model that are small enough to go round the whole loop in seconds, and still learn. */
public final class SmallRun {
    public static final String MODEL = "small-random-gpt2";

    public static final String ENCODER = "small-random-bert";

    /** A run collects three trajectories for each training question, and takes {@link #STEPS} steps. */
    public static final int TRAIN = 96;

    public static final int DEV = 24;
    public static final int TEST = 24;
    public static final int STEPS = 120;

    private static final int PAGES = 12;
    private static final List<String> OPENINGS =
            List.of("how", "why", "when", "where", "who", "what", "which", "can", "must", "should", "does", "will");

    private SmallRun() {}

    /** Into the folder of a trainer's own models. */
    public static void installModel(Path models) throws IOException {
        List<String> words = Stream.of(
                        Stream.of("<end>", "<unknown>", "Search:", "office"),
                        OPENINGS.stream(),
                        IntStream.range(0, PAGES)
                                .boxed()
                                .flatMap(page -> Stream.of("symptom", "cause", "cure", "tool")
                                        .map(word -> word + page)))
                .flatMap(some -> some)
                .toList();
        Folders.write(models.resolve(MODEL), TinyGpt2.files(words));
        Folders.write(models.resolve(ENCODER), TinyBert.files(words));
    }

    /** A question shares only a common word with its page, so the model has something to learn. */
    public static Path writeData(Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.write(
                folder.resolve("pages.jsonl"),
                IntStream.range(0, PAGES)
                        .mapToObj(page -> Json.write(Map.of(
                                "file",
                                "manual",
                                "page_number",
                                page + 1,
                                "total_pages",
                                PAGES,
                                "text",
                                "office cause%1$d cure%1$d tool%1$d".formatted(page))))
                        .toList());
        Files.write(
                folder.resolve("questions.jsonl"),
                IntStream.range(0, TRAIN + DEV + TEST)
                        .mapToObj(SmallRun::question)
                        .toList());
        return folder;
    }

    /** The arguments of {@code querysmith run}, with its data and recipe written into the folder. */
    public static Object[] command(Path folder, Object... more) throws IOException {
        return commandOf(STEPS, folder, more);
    }

    /** {@code steps} is a multiple of 12. */
    public static Object[] commandOf(int steps, Path folder, Object... more) throws IOException {
        Path data = writeData(folder.resolve("data"));
        Path recipe = Files.writeString(folder.resolve("recipe.yaml"), """
                terms: {max_tokens: 4}
                collect: {samples: 2}
                training: {epochs: %d, batch_size: 8, learning_rate: 0.02, lora_rank: 8}
                """.formatted(steps / (TRAIN / 8)));
        return Stream.concat(Stream.of("run", data, "--model", MODEL, "--recipe", recipe), Stream.of(more))
                .toArray();
    }

    private static String question(int number) {
        int page = number % PAGES;
        Split split = number < TRAIN ? Split.TRAIN : number < TRAIN + DEV ? Split.DEV : Split.TEST;
        return Json.write(Map.of(
                "id",
                "q" + number,
                "question",
                OPENINGS.get(number / PAGES) + " office symptom" + page,
                "evidence",
                List.of(Map.of("document", "manual", "page", page + 1)),
                "split",
                split));
    }
}
