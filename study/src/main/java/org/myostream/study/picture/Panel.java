package org.myostream.study.picture;

import java.awt.Color;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pair of axes, with curves or a heat map. The labels should carry their units. */
public record Panel(
        String title,
        String xLabel,
        String yLabel,
        List<Curve> curves,
        @Nullable HeatMap map) {
    static final int WIDTH = 960;
    static final int HEIGHT = 270;

    private static final int LEFT = 86;
    private static final int RIGHT = WIDTH - 90;
    private static final int ABOVE = 30;
    private static final int BELOW = 48;
    private static final int TICK = 4;
    private static final Color GRID = new Color(0xe4e7eb);
    private static final List<Color> COLOURS = List.of(new Color(0x1f63a8), new Color(0xd9730d), new Color(0x2e8b57));

    public static Panel of(String title, String xLabel, String yLabel, Curve... curves) {
        return new Panel(title, xLabel, yLabel, List.of(curves), null);
    }

    void draw(Canvas canvas, int offset) {
        int top = offset + ABOVE;
        int bottom = offset + HEIGHT - BELOW;
        Scale across = map != null
                ? new Scale(map.left, map.right, LEFT, RIGHT)
                : Scale.covering(curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.x)), 0, LEFT, RIGHT);
        Scale up = map != null
                ? new Scale(map.bottom, map.top, bottom, top)
                : Scale.covering(curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.y)), 0.04, bottom, top);
        canvas.text(title, LEFT, top - 10, Canvas.Anchor.START);
        drawAxes(canvas, across, up);
        if (map != null) {
            canvas.image(map.image(), LEFT, top, RIGHT - LEFT, bottom - top);
            drawKey(canvas, map.label, top, bottom);
        }
        double legend = RIGHT;
        for (int i = 0; i < curves.size(); i++) {
            Curve curve = curves.get(i);
            Color colour = COLOURS.get(i % COLOURS.size());
            canvas.line(curve.path(across, up), colour);
            if (!curve.name.isEmpty()) {
                legend -= 7.5 * curve.name.length() + 36;
                canvas.line(legend + 10, top - 14, legend + 30, top - 14, colour);
                canvas.text(curve.name, legend + 36, top - 10, Canvas.Anchor.START);
            }
        }
    }

    private void drawAxes(Canvas canvas, Scale across, Scale up) {
        double bottom = up.first();
        for (BigDecimal tick : up.ticks(24)) {
            double y = up.pixel(tick.doubleValue());
            canvas.line(LEFT, y, RIGHT, y, GRID);
            canvas.line(LEFT - TICK, y, LEFT, y, Canvas.INK);
            canvas.text(up.label(tick), LEFT - 2 * TICK, y + 4, Canvas.Anchor.END);
        }
        for (BigDecimal tick : across.ticks(64)) {
            double x = across.pixel(tick.doubleValue());
            canvas.line(x, bottom, x, bottom + TICK, Canvas.INK);
            canvas.text(across.label(tick), x, bottom + 18, Canvas.Anchor.MIDDLE);
        }
        canvas.line(LEFT, up.last(), LEFT, bottom, Canvas.INK);
        canvas.line(LEFT, bottom, RIGHT, bottom, Canvas.INK);
        canvas.text(xLabel, (LEFT + RIGHT) / 2.0, bottom + 37, Canvas.Anchor.MIDDLE);
        canvas.text(yLabel, 18, (bottom + up.last()) / 2, Canvas.Anchor.UPWARD);
    }

    private static void drawKey(Canvas canvas, String label, int top, int bottom) {
        Scale decibels = new Scale(-HeatMap.RANGE_DB, 0, bottom, top);
        canvas.image(HeatMap.key(), RIGHT + 12, top, 12, bottom - top);
        for (BigDecimal tick : decibels.ticks(30)) {
            canvas.text(decibels.label(tick), RIGHT + 30, decibels.pixel(tick.doubleValue()) + 4, Canvas.Anchor.START);
        }
        canvas.text(label + " (dB re peak)", RIGHT + 76, (top + bottom) / 2.0, Canvas.Anchor.UPWARD);
    }
}
