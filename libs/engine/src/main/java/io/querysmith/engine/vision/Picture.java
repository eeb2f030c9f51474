package io.querysmith.engine.vision;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An image that has been checked and sized for one model. It holds no pixels, but fetches its file when it is used, so
 * a training set of any size can refer to its images. Two are equal if the model sees the same in them.
 */
public final class Picture {
    private final String name;
    private final Supplier<byte[]> file;
    private final String digest;
    private final Size grid;
    private final int padToken;

    Picture(String name, Supplier<byte[]> file, String digest, Size grid, int padToken) {
        this.name = name;
        this.file = file;
        this.digest = digest;
        this.grid = grid;
        this.padToken = padToken;
    }

    public String name() {
        return name;
    }

    /** Its columns and rows of tokens. */
    public Size grid() {
        return grid;
    }

    /** How many tokens it takes in a prompt. */
    public int tokens() {
        return Math.toIntExact(grid.area());
    }

    /** The token that holds each of its places in a prompt. */
    public int padToken() {
        return padToken;
    }

    RgbImage decode() {
        return RgbImage.decode(name, file.get());
    }

    /** Equal for equal pictures, and keeps no file alive. */
    String identity() {
        return digest + " " + grid;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Picture picture && identity().equals(picture.identity());
    }

    @Override
    public int hashCode() {
        return digest.hashCode();
    }
}
