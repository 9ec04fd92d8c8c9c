package org.myostream.study.picture;

import java.awt.geom.Path2D;

/** Points in order of x, with a name for the legend; an empty name has no entry. A NaN breaks the curve. */
public final class Curve {
    final String name;
    final double[] x;
    final double[] y;
    private final boolean joined;

    private Curve(String name, double[] x, double[] y, boolean joined) {
        this.name = name;
        this.x = x.clone();
        this.y = y.clone();
        this.joined = joined;
    }

    public static Curve line(String name, double[] x, double[] y) {
        return new Curve(name, x, y, true);
    }

    public static Curve dots(String name, double[] x, double[] y) {
        return new Curve(name, x, y, false);
    }

    /** Points that share a pixel's column are drawn as their range, so that a long signal keeps its peaks. */
    Path2D path(Scale across, Scale up) {
        Path2D path = new Path2D.Double();
        boolean continues = false;
        for (int i = 0; i < x.length; ) {
            double column = across.pixel(x[i]);
            double top = up.pixel(y[i]);
            double bottom = top;
            for (i++; joined && i < x.length && across.pixel(x[i]) < column + 0.5; i++) {
                top = Math.min(top, up.pixel(y[i]));
                bottom = Math.max(bottom, up.pixel(y[i]));
            }
            if (Double.isFinite(top) && continues) {
                path.lineTo(column, top);
            } else if (Double.isFinite(top)) {
                path.moveTo(column, top);
            }
            if (Double.isFinite(top) && (!continues || bottom > top)) {
                path.lineTo(column + 0.1, bottom);
            }
            continues = joined && Double.isFinite(top);
        }
        return path;
    }
}
