package org.myostream.study.picture;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.image.BufferedImage;
import java.util.Base64;
import java.util.Locale;

/** Draws into a self-contained SVG document. It needs no fonts: the viewer brings them. */
final class SvgCanvas implements Canvas {
    private final StringBuilder svg = new StringBuilder();

    SvgCanvas(int width, int height, String title) {
        append(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\" role=\"img\""
                        + " font-family=\"sans-serif\" font-size=\"%d\" fill=\"%s\">\n<title>%s</title>\n"
                        + "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
                width, height, width, height, FONT_PIXELS, hex(INK), escaped(title));
    }

    @Override
    public void line(Path2D path, Color colour) {
        append(
                "<path fill=\"none\" stroke-linejoin=\"round\" stroke-linecap=\"round\" stroke=\"%s\" d=\"",
                hex(colour));
        double[] point = new double[6];
        for (PathIterator steps = path.getPathIterator(null); !steps.isDone(); steps.next()) {
            char verb = steps.currentSegment(point) == PathIterator.SEG_MOVETO ? 'M' : 'L';
            append("%c%.1f %.1f", verb, point[0], point[1]);
        }
        svg.append("\"/>\n");
    }

    @Override
    public void text(String text, double x, double baseline, Anchor anchor) {
        boolean upward = anchor == Anchor.UPWARD;
        append(
                "<text transform=\"translate(%.1f %.1f)%s\" text-anchor=\"%s\">%s</text>\n",
                x,
                baseline,
                upward ? " rotate(-90)" : "",
                upward ? "middle" : anchor.name().toLowerCase(Locale.ROOT),
                escaped(text));
    }

    @Override
    public void image(BufferedImage image, int x, int y, int width, int height) {
        append(
                "<image x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" preserveAspectRatio=\"none\""
                        + " href=\"data:image/png;base64,%s\"/>\n",
                x, y, width, height, Base64.getEncoder().encodeToString(PngCanvas.encode(image)));
    }

    String document() {
        return svg + "</svg>\n";
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is Error Prone's own, which the product does not ship.
    private void append(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values));
    }

    private static String hex(Color colour) {
        return String.format("#%06x", colour.getRGB() & 0xffffff);
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\p{Cc}\\uFFFE\\uFFFF]", " ");
    }
}
