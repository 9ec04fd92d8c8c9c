// Draws each figure's data-plot with uPlot, once and at a fixed size. The style sheet scales it to screen or paper.
const INK = '#17232e';
const MUTED = '#566573';
const FONT = 'Inter, system-ui, "Segoe UI", Roboto, sans-serif';
const SIZES = { half: [400, 230], third: [260, 170], whole: [820, 190] };
const RATIO = devicePixelRatio;

// Okabe and Ito's colours. A marker is a regular polygon: its corners, and its turn in half circles.
const GREY = { colour: '#8493a1', dash: [], corners: 16, turn: 0 };
const PENS = [
  { colour: '#0072b2', dash: [], corners: 16, turn: 0 },
  { colour: '#d55e00', dash: [7, 3], corners: 3, turn: -0.5 },
  { colour: INK, dash: [12, 3, 2, 3], corners: 4, turn: 0.25 },
  { colour: '#009e73', dash: [2, 3], corners: 4, turn: 0 },
  { colour: '#cc79a7', dash: [4, 4], corners: 3, turn: 0.5 },
  { colour: '#b87400', dash: [14, 4], corners: 5, turn: -0.5 },
];

// From dark to light, so that the order survives grey print and colour blindness.
const HEAT = [[11, 12, 42], [43, 58, 143], [31, 134, 163], [82, 194, 122], [244, 240, 106]];

const numbers = new Intl.NumberFormat(document.documentElement.lang, { maximumSignificantDigits: 5, useGrouping: 'min2' });
const number = (value) => numbers.format(value || 0).replace('-', '−');
const penOf = (series) => PENS[series.pen] ?? GREY;

function make(tag, parent, text) {
  const node = parent.appendChild(document.createElement(tag));
  if (text !== undefined) node.textContent = text;
  return node;
}

/** The outline and the filling of a series whose points are at these pixels. */
function shapes(series, points) {
  const { style } = series;
  const { corners, turn } = penOf(series);
  const [line, area] = [new Path2D(), new Path2D()];
  const radius = RATIO * (style === 'dots' ? 1.5 : points.length > 100 ? 2.4 : 3.4) * (corners < 6 ? 1.35 : 1);
  for (const [x, y] of points) {
    if (style === 'line' || style === 'joined') line.lineTo(x, y);
    if (style === 'band') area.lineTo(x, y);
    for (let k = 0; style !== 'line' && style !== 'band' && k < corners; k++) {
      const angle = Math.PI * (turn + (2 * k) / corners);
      area[k ? 'lineTo' : 'moveTo'](x + radius * Math.cos(angle), y + radius * Math.sin(angle));
    }
  }
  return { stroke: line, fill: area };
}

function look(series) {
  const { colour, dash } = penOf(series);
  const opacity = { band: '33', dots: '99', markers: 'dd' }[series.style] ?? '';
  return { stroke: colour, fill: colour + opacity, width: 2, dash: dash.map((length) => length * RATIO) };
}

function range(plot, axis) {
  const reach = plot[axis].reach ?? [];
  const all = [...plot.series.flatMap((series) => series[axis]), ...reach];
  const [least, most] = all.length ? [Math.min(...all), Math.max(...all)] : [0, 1];
  if (plot.quadrants) {
    const far = 1.45 * Math.max(-least, most, 10);
    return [-far, far];
  }
  const spare = 0.07 * (most - least) || 1;
  const markers = plot.series.some((series) => series.style === 'markers' || series.style === 'joined');
  const exact = (end) => reach.includes(end) && (!markers || plot[axis].names);
  return [exact(least) ? least : least - spare, exact(most) ? most : most + spare];
}

function axis(plot, name) {
  const { label, names } = plot[name];
  const widest = Math.max(...range(plot, name).map((end) => number(Number(end.toPrecision(2))).length));
  const common = {
    label,
    scale: name,
    stroke: INK,
    font: `12px ${FONT}`,
    labelFont: `12px ${FONT}`,
    labelSize: 18,
    gap: 3,
    size: name === 'x' ? 22 : 16 + 7 * Math.max(3, widest),
    space: name === 'x' ? 38 : 24,
    grid: { stroke: '#e9edf1', width: 1 },
    ticks: { stroke: MUTED, width: 1, size: 4 },
    border: { show: true, stroke: MUTED, width: 1 },
    values: (u, ticks) => ticks.map(number),
  };
  if (!names) return common;
  const short = names.map((text) => (text.length > 14 ? `…${text.slice(-13)}` : text));
  const step = Math.ceil((names.length * (7 * Math.max(...short.map((text) => text.length)) + 10)) / 320);
  return {
    ...common,
    splits: () => names.map((text, i) => i).filter((i) => i % step === 0),
    values: (u, ticks) => ticks.map((i) => short[i]),
  };
}

function rule(context, x1, y1, x2, y2, dash) {
  context.setLineDash(dash.map((length) => length * RATIO));
  context.beginPath();
  context.moveTo(x1, y1);
  context.lineTo(x2, y2);
  context.stroke();
}

/** Text with a white edge, so that it can be read over the points. */
function write(context, text, x, y, align) {
  context.save();
  Object.assign(context, { textAlign: align, strokeStyle: '#fff', lineWidth: 3 * RATIO, lineJoin: 'round' });
  context.setLineDash([]);
  context.strokeText(text, x, y);
  context.fillText(text, x, y);
  context.restore();
}

function heat(levels, columns) {
  const image = new ImageData(columns, levels.length / columns);
  levels.forEach((level, i) => {
    const place = (level / 256) * (HEAT.length - 1);
    const [from, to] = HEAT.slice(Math.floor(place));
    image.data.set([...from.map((value, c) => value + (place % 1) * (to[c] - value)), 255], 4 * i);
  });
  const canvas = Object.assign(document.createElement('canvas'), { width: image.width, height: image.height });
  canvas.getContext('2d').putImageData(image, 0, 0);
  return canvas;
}

function paint(context, { left, top, width, height }, { levels, columns, range: decibels, label }) {
  context.drawImage(heat(Uint8Array.from(atob(levels), (c) => c.charCodeAt(0)), columns), left, top, width, height);
  const key = left + width + 8 * RATIO;
  context.drawImage(heat(Uint8Array.from({ length: 256 }, (_, i) => 255 - i), 1), key, top, 9 * RATIO, height);
  for (const share of [0, 0.25, 0.5, 0.75, 1]) {
    write(context, number(-decibels * share), key + 12 * RATIO, top + share * height, 'left');
  }
  context.translate(key + 45 * RATIO, top + height / 2);
  context.rotate(-Math.PI / 2);
  write(context, label, 0, 0, 'center');
}

function annotate(u, plot) {
  const { ctx: context, bbox: { left, top, width, height } } = u;
  const [right, bottom, pad] = [left + width, top + height, 5 * RATIO];
  context.save();
  Object.assign(context, { font: `${11 * RATIO}px ${FONT}`, textBaseline: 'middle', fillStyle: INK, strokeStyle: MUTED, lineWidth: RATIO });
  const marks = plot.marks.map(({ x, label }) => ({ at: u.valToPos(x, 'x', true), label }));
  // Flags fly one way and step down that way, so that no label crosses another's line.
  const fit = marks.every(({ at, label }) => at + pad + context.measureText(label).width < right);
  (fit ? marks : marks.reverse()).forEach(({ at, label }, i) => {
    const start = top + (label ? 14 * i * RATIO : 0);
    const leftward = !fit && at - pad - context.measureText(label).width > left;
    rule(context, at, start, at, bottom, [3, 3]);
    write(context, label, at + (leftward ? -pad : pad), start + 6 * RATIO, leftward ? 'right' : 'left');
  });
  if (plot.quadrants) {
    rule(context, left + width / 2, top, left + width / 2, bottom, []);
    rule(context, left, top + height / 2, right, top + height / 2, []);
    plot.quadrants.forEach((name, i) =>
      write(context, name, i % 2 ? right - pad : left + pad, i < 2 ? top + 2 * pad : bottom - 2 * pad, i % 2 ? 'right' : 'left'));
  }
  if (plot.image) paint(context, u.bbox, plot.image);
  context.restore();
}

/** Thin lines on a transparent canvas come out dark in some PDF viewers. */
function whiten({ ctx: context }) {
  context.save();
  context.fillStyle = '#fff';
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
  context.restore();
}

function chart(plot, [width, height]) {
  const paths = (series) => (u) =>
    shapes(series, series.x.map((x, i) => [u.valToPos(x, 'x', true), u.valToPos(series.y[i], 'y', true)]));
  // uPlot draws no axes without a series.
  const drawn = plot.series.length ? plot.series : [{ style: 'dots', x: [0], y: [0] }];
  const options = {
    mode: 2,
    width,
    height,
    padding: [8, plot.image ? 62 : 14, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false, range: () => range(plot, 'x') }, y: { range: () => range(plot, 'y') } },
    axes: [axis(plot, 'x'), axis(plot, 'y')],
    series: [{}, ...drawn.map((series) => ({ ...look(series), paths: paths(series), facets: [{ scale: 'x' }, { scale: 'y' }] }))],
    hooks: { drawClear: [whiten], draw: [(u) => annotate(u, plot)] },
  };
  return new uPlot(options, [null, ...drawn.map((series) => [series.x, series.y])]).ctx.canvas;
}

function legend(plot, figure) {
  const list = make('ul', figure);
  list.className = 'legend';
  list.setAttribute('aria-hidden', 'true');
  for (const series of plot.series) {
    const item = make('li', list);
    const context = Object.assign(make('canvas', item), { width: 28 * RATIO, height: 12 * RATIO }).getContext('2d');
    const sample = { band: [[0, 1], [28, 1], [28, 11], [0, 11]], line: [[0, 6], [28, 6]], joined: [[-9, 6], [14, 6], [37, 6]] };
    const points = (sample[series.style] ?? [[20, 6]]).map((point) => point.map((value) => value * RATIO));
    const [{ stroke, fill }, pen] = [shapes({ ...series, style: series.style.replace('dots', 'markers') }, points), look(series)];
    Object.assign(context, { strokeStyle: pen.stroke, fillStyle: pen.fill, lineWidth: pen.width * RATIO });
    context.setLineDash(pen.dash);
    context.stroke(stroke);
    context.fill(fill);
    item.append(series.name);
  }
  return list;
}

/** The figure's points as a table, which is made when it is first opened. */
function values(plot, figure) {
  const details = make('details', figure);
  make('summary', details, figure.dataset.values);
  details.addEventListener('toggle', () => {
    const frame = Object.assign(make('div', details), { className: 'table', tabIndex: 0 });
    for (const series of plot.series) {
      const table = make('table', frame);
      make('caption', table, series.name);
      const head = make('tr', make('thead', table));
      [...(series.labels ? [''] : []), plot.x.label, plot.y.label].forEach((text) => (make('th', head, text).scope = 'col'));
      const body = make('tbody', table);
      series.x.forEach((x, i) => {
        const row = make('tr', body);
        if (series.labels) make('th', row, series.labels[i]).scope = 'row';
        [plot.x.names?.[x] ?? number(x), number(series.y[i])].forEach((text) => make('td', row, text));
      });
    }
  }, { once: true });
}

// A printed page names its report in the footer. JSON's escapes for quotes and backslashes are also CSS's.
document.documentElement.style.setProperty('--title', JSON.stringify(document.title));

for (const figure of document.querySelectorAll('figure[data-plot]')) {
  const plot = JSON.parse(figure.dataset.plot);
  const canvas = chart(plot, SIZES[figure.className]);
  const title = figure.querySelector('h4');
  canvas.setAttribute('role', 'img');
  canvas.setAttribute('aria-label', `${title.textContent}: ${plot.y.label}, ${plot.x.label}`);
  title.after(canvas);
  if (plot.series.length) {
    canvas.after(legend(plot, figure));
    values(plot, figure);
  }
}
