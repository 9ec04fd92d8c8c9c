import { SHAPES } from '../parts/icons.js';
import { eventTone } from '../text/events.js';
import { colour } from './plot.js';

/** Paints on a chart's time axis, between two heights given as shares of the plot. */
export function painter(chart) {
  const { ctx, bbox } = chart;
  const ratio = devicePixelRatio;
  const x = (seconds) => Math.max(bbox.left, Math.min(bbox.left + bbox.width, chart.valToPos(seconds, 'x', true)));
  const y = (share) => bbox.top + share * bbox.height;
  const inView = (fromS, toS) => toS >= chart.scales.x.min && fromS <= chart.scales.x.max;

  return {
    spans(spans, fill, top = 0, bottom = 1) {
      ctx.save();
      ctx.fillStyle = fill;
      for (const { start_s: fromS, end_s: toS } of spans) {
        if (inView(fromS, toS)) ctx.fillRect(x(fromS), y(top), Math.max(ratio, x(toS) - x(fromS)), y(bottom) - y(top));
      }
      ctx.restore();
    },

    events(events, withShapes) {
      for (const event of events.filter(({ at_s: atS }) => inView(atS, atS))) {
        const tone = eventTone(event);
        ctx.save();
        ctx.strokeStyle = ctx.fillStyle = colour(tone);
        ctx.lineWidth = 1.5 * ratio;
        ctx.setLineDash([4 * ratio, 3 * ratio]);
        ctx.beginPath();
        ctx.moveTo(x(event.at_s), y(0) + (withShapes ? 9 * ratio : 0));
        ctx.lineTo(x(event.at_s), y(1));
        ctx.stroke();
        if (withShapes) {
          ctx.translate(x(event.at_s) - 8 * ratio, y(0) - 7 * ratio);
          ctx.scale(ratio, ratio);
          ctx.fill(new Path2D(SHAPES[tone]), 'evenodd');
        }
        ctx.restore();
      }
    },

    /** Diagonal lines, which tell a gap from any tint. */
    hatch() {
      const size = Math.round(6 * ratio);
      const tile = new OffscreenCanvas(size, size);
      const pen = tile.getContext('2d');
      pen.strokeStyle = colour('muted');
      pen.moveTo(0, size);
      pen.lineTo(size, 0);
      pen.stroke();
      return ctx.createPattern(tile, 'repeat');
    },
  };
}
