package org.myostream.study.picture;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;

/** What a picture is drawn with. Places are in pixels from the top left. */
interface Canvas {
    int FONT_PIXELS = 13;
    Color INK = new Color(0x22272e);

    /** Which part of a text lies at its place. {@code UPWARD} is centred and turned to run up an axis. */
    enum Anchor {
        START,
        MIDDLE,
        END,
        UPWARD
    }

    void line(Path2D path, Color colour);

    void text(String text, double x, double baseline, Anchor anchor);

    void image(BufferedImage image, int x, int y, int width, int height);

    default void line(double x1, double y1, double x2, double y2, Color colour) {
        Path2D path = new Path2D.Double();
        path.moveTo(x1, y1);
        path.lineTo(x2, y2);
        line(path, colour);
    }
}
