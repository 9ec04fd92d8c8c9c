package org.myostream.study.picture;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;

/** Draws into a bitmap, at a resolution fit for print. */
final class PngCanvas implements Canvas {
    private static final int SCALE = 2;

    private final BufferedImage bitmap;
    private final Graphics2D graphics;

    PngCanvas(int width, int height) throws IOException {
        try {
            bitmap = new BufferedImage(SCALE * width, SCALE * height, BufferedImage.TYPE_INT_RGB);
            graphics = bitmap.createGraphics();
            graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, FONT_PIXELS));
            graphics.getFontMetrics().stringWidth("0");
        } catch (LinkageError | InternalError | RuntimeException e) {
            // Which of these a Java without fonts throws depends on what exactly it lacks.
            throw new IOException(
                    "This Java has no fonts to label a PNG with. Use --format svg, which needs none, or install"
                            + " fontconfig and a font (on Debian: libfreetype6 libharfbuzz0b fontconfig fonts-dejavu-core).",
                    e);
        }
        graphics.scale(SCALE, SCALE);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setStroke(new BasicStroke(1, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
    }

    @Override
    public void line(Path2D path, Color colour) {
        graphics.setColor(colour);
        graphics.draw(path);
    }

    @Override
    public void text(String text, double x, double baseline, Anchor anchor) {
        float width = graphics.getFontMetrics().stringWidth(text);
        AffineTransform before = graphics.getTransform();
        graphics.translate(x, baseline);
        if (anchor == Anchor.UPWARD) {
            graphics.rotate(-Math.PI / 2);
        }
        graphics.setColor(INK);
        graphics.drawString(text, anchor == Anchor.START ? 0 : anchor == Anchor.END ? -width : -width / 2, 0f);
        graphics.setTransform(before);
    }

    @Override
    public void image(BufferedImage image, int x, int y, int width, int height) {
        graphics.drawImage(image, x, y, width, height, null);
    }

    byte[] bytes() {
        graphics.dispose();
        return encode(bitmap);
    }

    static byte[] encode(BufferedImage image) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            ImageIO.write(image, "png", bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
