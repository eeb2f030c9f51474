package io.querysmith.engine;

import io.querysmith.engine.grounding.Box;
import io.querysmith.engine.vision.Picture;
import io.querysmith.engine.vision.Vision;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A generated image of one shape, of any size and anywhere. */
record Scene(Picture picture, String shape, Box box) {
    private static final int SIDE = 32;

    static Scene random(Vision vision, SplittableRandom random) {
        int side = random.nextInt(7, 12);
        int left = random.nextInt(SIDE - side);
        int top = random.nextInt(SIDE - side);
        boolean square = random.nextBoolean();
        var image = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = image.createGraphics();
        pen.setColor(new Color(random.nextInt(110, 146), random.nextInt(110, 146), random.nextInt(110, 146)));
        pen.fillRect(0, 0, SIDE, SIDE);
        pen.setColor(
                square ? new Color(random.nextInt(190, 256), 30, 30) : new Color(30, 30, random.nextInt(190, 256)));
        pen.fillRoundRect(left, top, side, side, square ? 0 : side, square ? 0 : side);
        byte[] file = png(image);
        return new Scene(
                vision.picture("scene", () -> file, vision.limits()),
                square ? "square" : "disc",
                Box.ofPixels(left, top, left + side, top + side, SIDE, SIDE));
    }

    private static byte[] png(BufferedImage image) {
        var file = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(file)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }
}
