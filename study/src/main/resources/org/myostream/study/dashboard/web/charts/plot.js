import uPlot from './uplot.js';
import { el, setText } from '../app/dom.js';
import { elapsed, figure } from '../text/format.js';
import { t } from '../text/language.js';

const style = getComputedStyle(document.documentElement);
const FONT = `12px ${style.getPropertyValue('--font')}`;
const TIME_STEPS_S = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 86400];

export const colour = (name) => style.getPropertyValue(`--${name}`).trim();

export const line = (name, width, more) => ({ stroke: colour(name), width, points: { show: false }, ...more });

export const dots = (name, size) => ({
  paths: () => null,
  points: { show: true, size, width: 0, fill: colour(name), stroke: colour(name) },
});

export function axis(more) {
  const rule = { stroke: colour('grid'), width: 1 };
  const ticks = { ...rule, size: 4 };
  return { font: FONT, labelFont: FONT, labelSize: 18, gap: 3, stroke: colour('muted'), grid: rule, ticks, ...more };
}

/** In a stack of charts, only some carry the times, and only the last the axis's name. */
export function timeAxis({ times = true, name = true } = {}) {
  return axis({
    incrs: TIME_STEPS_S,
    space: 60,
    size: times ? 24 : 4,
    label: name ? t('axis_time') : undefined,
    values: (_, seconds) => seconds.map((value) => (times ? elapsed(value) : '')),
  });
}

/**
 * A titled chart that fits its width. The caller sets both ranges with each `draw`, and may paint beneath the series
 * in `under` and above them in `over`.
 */
export function plot({ title, legend, height, series, xAxis, yAxis, under, over, readout, group, onPick }) {
  let ranges = { x: [0, 1], y: [0, 1] };
  const valueAxis = axis({ size: 50, space: 26, label: '', values: (_, ticks) => ticks.map(figure), ...yAxis });
  const value = el('span.readout');
  const canvas = el('div', { role: 'img', 'aria-label': title });
  const showValue = (chart) => readout && setText(value, chart.cursor.idx == null ? '' : readout(chart.cursor.idx));
  const chart = new uPlot({
    width: 300,
    height,
    padding: [8, 16, 4, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false }, ...(group && { sync: { key: group } }) },
    scales: { x: { time: false, range: () => ranges.x }, y: { range: () => ranges.y } },
    axes: [xAxis, valueAxis],
    series: [{}, ...series],
    hooks: { drawAxes: under ? [under] : [], draw: over ? [over] : [], setCursor: [showValue] },
  }, [[], ...series.map(() => [])], canvas);
  const resize = new ResizeObserver(([entry]) =>
    requestAnimationFrame(() => entry.contentRect.width && chart.setSize({ width: entry.contentRect.width, height })));
  resize.observe(canvas);
  if (onPick) chart.over.addEventListener('click', (event) => onPick(chart.posToVal(event.offsetX, 'x')));

  return {
    node: el('figure.chart', null, el('figcaption', null, el('strong', null, title), legend, value), canvas),
    draw(data, x, y, unit) {
      ranges = { x, y };
      chart.axes[1].label = unit;
      // uPlot draws no axes for an empty series.
      chart.setData(data[0].length ? data : [x, ...series.map(() => [null, null])]);
    },
    close() {
      resize.disconnect();
      chart.destroy();
    },
  };
}

/** The range of some values, padded, and at least `least` wide so that noise is not blown up into a trend. */
export function rangeOf(values, least) {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (value != null) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  if (low > high) return [0, least || 1];
  const half = Math.max(least, (high - low) * 1.2) / 2 || 1;
  return [(low + high) / 2 - half, (low + high) / 2 + half];
}

/** One entry of a legend: a sample of the mark, and its name. */
export const key = (kind, label) => el('span.key', null, el(`i.${kind}`), label);
