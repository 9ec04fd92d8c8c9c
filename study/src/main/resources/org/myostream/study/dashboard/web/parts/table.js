import { el } from '../app/dom.js';
import { t } from '../text/language.js';

/** Each column is `[label, cell(row)]`, with a third item 'figure' if it holds numbers. The first names the row. */
export function table(label, columns, rows) {
  const cell = (row) => ([, content, kind], i) =>
    el(i ? 'td' : 'th', { class: kind, scope: !i && 'row' }, content(row));
  return el('div.panel.sheet', { tabindex: 0, role: 'region', 'aria-label': label },
    el('table', null,
      el('thead', null, el('tr', null, columns.map(([name, , kind]) => el('th', { scope: 'col', class: kind }, t(name))))),
      el('tbody', null, rows.map((row) => el('tr', null, columns.map(cell(row)))))));
}

/** A figure above a bar that is filled to `share`, from 0 to 1. */
export function bar(share, text, note) {
  const filled = el('span');
  filled.style.width = `${100 * (share ?? 0)}%`;
  return el('div.measure', null,
    el('strong', null, text), el('span.bar', { 'aria-hidden': 'true' }, filled), el('span.muted', null, note));
}
