import { unitName } from '../text/format.js';
import { t } from '../text/language.js';
import { painter } from './marks.js';
import { key, line, plot, timeAxis } from './plot.js';

/** About one a pixel. Each keeps its lowest and highest sample, so no spike is lost. */
const BINS = 1000;
const ENVELOPE_S = 0.2;

/** Some seconds of unfiltered signal about its mean, with its moving RMS. */
export function signalChart() {
  let marks = { gaps: [], events: [] };
  let reach = 0;
  const chart = plot({
    title: t('chart_signal'),
    legend: [key('raw', t('raw')), key('envelope', t('envelope'))],
    height: 176,
    xAxis: timeAxis(),
    series: [line('raw', 1), line('envelope', 2)],
    under(canvas) {
      const paint = painter(canvas);
      paint.spans(marks.gaps, paint.hatch());
    },
    over: (canvas) => painter(canvas).events(marks.events, true),
  });

  return {
    node: chart.node,
    close: chart.close,
    draw({ pieces, span, gaps, events, unit }) {
      marks = { gaps, events };
      const bins = binned(pieces, span);
      const readyMade = unit === 'envelope';
      const offset = readyMade ? 0 : pooled(bins).mean;
      const reachBins = Math.round((ENVELOPE_S / 2 / (span[1] - span[0])) * BINS);
      const [x, raw, envelope] = [[], [], []];
      let peak = 0;
      bins.forEach((bin, i) => {
        const level = readyMade || !bin.count ? null : pooled(bins.slice(Math.max(0, i - reachBins), i + reachBins)).sd;
        x.push(bin.atS, bin.atS + 1e-6);
        raw.push(...(bin.count ? [bin.low - offset, bin.high - offset] : [null, null]));
        envelope.push(level, level);
        if (bin.count) peak = Math.max(peak, offset - bin.low, bin.high - offset);
      });
      // The scale holds still until the signal outgrows it or shrinks far below it.
      if (peak > reach || peak < reach / 4) reach = peak * 1.2;
      const top = reach || 1;
      chart.draw([x, raw, envelope], span, [readyMade ? 0 : -top, top], unitName(unit));
    },
  };
}

/** Bins lie on a fixed grid, so that the trace slides without shimmering. An empty bin breaks the line. */
function binned(pieces, [fromS, toS]) {
  const stepS = (toS - fromS) / BINS;
  const bins = [];
  let lastS = Infinity;
  const start = (index, atS) => bins.push({ index, atS, count: 0, sum: 0, squares: 0, low: Infinity, high: -Infinity });
  for (const { start_s: startS, rate_hz: rateHz, values } of pieces) {
    values.forEach((value, i) => {
      const atS = startS + i / rateHz;
      if (value == null || atS < fromS || atS > toS) return;
      const index = Math.floor(atS / stepS + 1e-6);
      if (atS - lastS > Math.max(stepS, 1.5 / rateHz)) start(NaN, (lastS + atS) / 2);
      if (bins.at(-1)?.index !== index) start(index, atS);
      lastS = atS;
      const bin = bins.at(-1);
      bin.count++;
      bin.sum += value;
      bin.squares += value * value;
      bin.low = Math.min(bin.low, value);
      bin.high = Math.max(bin.high, value);
    });
  }
  return bins;
}

function pooled(bins) {
  const total = (field) => bins.reduce((sum, bin) => sum + bin[field], 0);
  const count = total('count') || 1;
  const mean = total('sum') / count;
  return { mean, sd: Math.sqrt(Math.max(0, total('squares') / count - mean * mean)) };
}
