import { dateTime, day, figure, hour } from '../text/format.js';
import { t } from '../text/language.js';
import { axis, colour, line, plot, rangeOf } from './plot.js';

const DAY_S = 86400;
const STEPS_S = [60, 300, 900, 3600, 3 * 3600, 6 * 3600, ...[1, 2, 7, 14, 28, 91, 364, 1820].map((days) => days * DAY_S)];

/** One figure of each session, against its date. The axis is at least `least` high, and may be made to include 0. */
export function progressChart({ title, unit, field, least, fromZero }, rows) {
  const x = rows.map((row) => Date.parse(row.session_start) / 1000);
  const y = rows.map((row) => row[field]);
  const marginS = Math.max(120, (x.at(-1) - x[0]) * 0.06);
  const days = x.at(-1) - x[0] > 2 * DAY_S;
  const chart = plot({
    title: t(title),
    height: 190,
    series: [line('accent', 1.5, { points: { show: true, size: 8, fill: colour('accent') } })],
    xAxis: axis({
      size: 24,
      space: 70,
      incrs: STEPS_S.filter((step) => !days || step >= DAY_S),
      label: t(days ? 'axis_date' : 'axis_hour'),
      values: (_, ticks) => ticks.map((seconds) => (days ? day : hour)(seconds * 1000)),
    }),
    readout: (i) => `${dateTime(rows[i].session_start)} · ${figure(y[i])} ${unit}`,
  });
  const [low, high] = rangeOf(fromZero ? [0, ...y] : y, least);
  const signed = y.some((value) => value < 0);
  chart.draw([x, y], [x[0] - marginS, x.at(-1) + marginS], [signed ? low : Math.max(0, low), high], unit);
  return chart;
}
