package org.myostream.study.picture;

import java.io.IOException;
import java.util.List;

/** Panels, one above another, under a title. */
public record Picture(String title, List<Panel> panels) {
    private static final int HEADER = 32;

    static {
        // Nothing here opens a window, so a display that cannot be reached must not matter.
        System.getProperties().putIfAbsent("java.awt.headless", "true");
    }

    /** A whole document, which may also stand inside an HTML page. */
    public String svg() {
        SvgCanvas canvas = new SvgCanvas(Panel.WIDTH, height(), title);
        draw(canvas);
        return canvas.document();
    }

    /**
     * The bytes of a PNG file.
     *
     * @throws IOException if this Java has no fonts
     */
    public byte[] png() throws IOException {
        PngCanvas canvas = new PngCanvas(Panel.WIDTH, height());
        draw(canvas);
        return canvas.bytes();
    }

    private int height() {
        return HEADER + panels.size() * Panel.HEIGHT;
    }

    private void draw(Canvas canvas) {
        canvas.text(title, Panel.WIDTH / 2.0, 22, Canvas.Anchor.MIDDLE);
        for (int i = 0; i < panels.size(); i++) {
            panels.get(i).draw(canvas, HEADER + i * Panel.HEIGHT);
        }
    }
}
