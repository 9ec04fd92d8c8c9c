import { get } from '../app/api.js';
import { el } from '../app/dom.js';
import { link } from '../app/links.js';
import { filters } from '../parts/filters.js';
import { loader } from '../parts/notice.js';
import { bar, table } from '../parts/table.js';
import { elapsed, number, percent } from '../text/format.js';
import { t } from '../text/language.js';

function columns(rows) {
  const longestS = Math.max(1, ...rows.map((row) => row.median_time_to_fatigue_s));
  return [
    ['site', (row) => el('a', { href: link('history', { site: row.site }) }, row.site)],
    ['subjects', (row) => number(row.subjects), 'figure'],
    ['sessions', (row) => number(row.sessions), 'figure'],
    ['good_signal', (row) =>
      bar(row.good_pct / 100, percent(row.good_pct), t('samples_lost', { share: percent(row.gap_pct, 1) }))],
    ['fatigue_rate', (row) =>
      bar(row.fatigue_pct / 100, percent(row.fatigue_pct), t('of_sessions', { n: row.fatigued, total: row.sessions }))],
    ['column_time_to_fatigue', ({ median_time_to_fatigue_s: medianS, time_to_fatigue_quartiles_s: quartiles, fatigued }) =>
      bar(medianS / longestS, elapsed(medianS), fatigued < 2
        ? t(fatigued ? 'one_session' : 'no_fatigue')
        : t('quartiles', { low: elapsed(quartiles[0]), high: elapsed(quartiles[1]) }))],
  ];
}

export function sitesView(values) {
  const results = el('div');
  const load = loader(results, 'no_sessions', (rows) =>
    [table(t('sites_title'), columns(rows), rows), el('p.muted.footnote', null, t('sites_note'))]);
  const form = filters('sites', ['study', 'from', 'to'], values, (search) => load(() => get('sites', search)));
  return { title: t('sites_title'), node: el('div', null, el('h1', null, t('sites_title')), form, results) };
}
