package io.querysmith.engine.encoder;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.engine.chat.TemplateFiles;
import io.querysmith.engine.files.WeightFiles;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.ModelCopy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/** What an encoder's files say of it, before any weight is read. */
public final class EncoderFolder {
    /** Those that it may have beside its configuration, tokenizer and weights. */
    public static final List<String> OPTIONAL_FILES = Stream.concat(
                    SentenceSettings.FILES.stream(), Stream.of(TemplateFiles.SETTINGS_FILE, "special_tokens_map.json"))
            .toList();

    /** Of a token in a layer, in multiples of the width: what the way back needs beside the feed-forward network's. */
    private static final int KEPT_WIDTHS = 12;

    private final Path path;
    private final BertConfig config;
    private final SentenceSettings settings;
    private final WeightFiles weights;
    private final List<String> stamps;

    /** @throws ModelException if the folder is damaged, or is no encoder's */
    public EncoderFolder(Path path) {
        this.path = path;
        config = BertConfig.read(path.resolve(LanguageModel.CONFIG_FILE));
        settings = SentenceSettings.in(path);
        weights = WeightFiles.open(path);
        stamps = stamps();
    }

    /** Refuses a model by its configuration alone, before its weights are fetched. */
    public static void requireSupported(Path configFile) {
        BertConfig.read(configFile);
    }

    public Path path() {
        return path;
    }

    public int dimensions() {
        return config.hiddenSize();
    }

    public int maxTokens() {
        return Math.min(config.contextLength(), requireNonNullElse(settings.maxTokens(), Integer.MAX_VALUE));
    }

    /** What is put before a text, by the name of its use. */
    public Map<String, String> prompts() {
        return settings.prompts();
    }

    /** The first of these prompts that it has, or else its default one, or else nothing. */
    public String prompt(String... names) {
        return Stream.concat(Stream.of(names), Stream.ofNullable(settings.defaultPromptName()))
                .flatMap(name -> Stream.ofNullable(prompts().get(name)))
                .filter(prompt -> !prompt.isEmpty())
                .findFirst()
                .orElse("");
    }

    public long weightBytes() {
        return Float.BYTES * weights.count(_ -> true);
    }

    /** An estimate of what a pass of training takes beside the weights. */
    public long trainingPassBytes(long tokens) {
        long perLayer = (long) KEPT_WIDTHS * config.hiddenSize() + 3L * config.intermediateSize();
        return Float.BYTES * Math.max(tokens, maxTokens()) * perLayer * (config.numHiddenLayers() + 1);
    }

    /** Whether its files look as they did when this was made. It reads none of them. */
    public boolean isUnchanged() {
        return stamps.equals(stamps());
    }

    /** Changes with any of its files, all of which it reads. */
    public String digest() {
        MessageDigest digest = DigestUtils.getSha256Digest();
        try {
            for (String file : files()) {
                DigestUtils.updateDigest(digest, path.resolve(file));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    BertConfig config() {
        return config;
    }

    SentenceSettings settings() {
        return settings;
    }

    void copyTo(Path target) {
        files().forEach(file -> ModelCopy.copy(path.resolve(file), target.resolve(file)));
    }

    private List<String> stamps() {
        return files().stream()
                .map(name -> path.resolve(name).toFile())
                .map(file -> file + " " + file.length() + " " + file.lastModified())
                .toList();
    }

    private List<String> files() {
        return Stream.of(
                        List.of(LanguageModel.CONFIG_FILE, LanguageModel.TOKENIZER_FILE),
                        OPTIONAL_FILES,
                        weights.fileNames())
                .flatMap(List::stream)
                .filter(file -> Files.exists(path.resolve(file)))
                .toList();
    }
}
