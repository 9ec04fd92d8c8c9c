import { get } from '../app/api.js';
import { el, fill } from '../app/dom.js';
import { sessionLink, subjectKey } from '../app/links.js';
import { progressChart } from '../charts/progress.js';
import { loader, notice } from '../parts/notice.js';
import { reportButton } from '../parts/report-button.js';
import { table } from '../parts/table.js';
import { dateTime, elapsed, figure, muscleName, number, signed, unitName } from '../text/format.js';
import { t } from '../text/language.js';

const measures = (unit) => [
  { title: 'rms', unit: unitName(unit), field: 'rms', least: 0, fromZero: true },
  { title: 'mdf', unit: 'Hz', field: 'mdf_hz', least: 30 },
  { title: 'mdf_trend', unit: '%/min', field: 'mdf_slope_pct_per_min', least: 10, fromZero: true },
  { title: 'time_to_fatigue', unit: 's', field: 'time_to_fatigue_s', least: 60, fromZero: true },
];

const columns = (key) => [
  ['session', (row) => [
    el('a', { href: sessionLink({ ...key, session: row.session }, row.muscle) }, row.session),
    el('span.muted.second', null, dateTime(row.session_start))]],
  ['duration', (row) => elapsed(row.duration_s), 'figure'],
  ['column_rms', (row) => `${figure(row.rms)} ${unitName(row.unit)}`, 'figure'],
  ['column_mdf', (row) => number(row.mdf_hz), 'figure'],
  ['column_trend', (row) => signed(row.mdf_slope_pct_per_min, 1), 'figure'],
  ['column_time_to_fatigue', (row) => elapsed(row.time_to_fatigue_s), 'figure'],
  ['column_borg', (row) => figure(row.borg), 'figure'],
];

export function subjectView(values) {
  const key = subjectKey(values);
  if (Object.values(key).some((name) => !name)) return { title: t('no_sessions'), node: notice('no_sessions') };
  let charts = [];
  const results = el('div');
  const close = () => charts.forEach((chart) => chart.close());

  function render(all) {
    const detail = el('div');
    const muscles = [...new Set(all.map((row) => row.muscle))].sort();
    const choice = el('select', { onchange: showMuscle },
      muscles.map((value) => el('option', { value }, muscleName(value))));

    function showMuscle() {
      const rows = all.filter((row) => row.muscle === choice.value);
      const { unit } = rows.at(-1);
      // Amplitudes in different units cannot share an axis.
      const comparable = rows.map((row) => (row.unit === unit ? row : { ...row, rms: null }));
      close();
      charts = measures(unit)
        .filter(({ field }) => comparable.some((row) => row[field] != null))
        .map((measure) => progressChart(measure, comparable));
      fill(detail,
        el('div.pair', null, charts.map((chart) => el('div.panel', null, chart.node))),
        table(t('sessions'), columns(key), rows.toReversed()),
        el('p.muted.footnote', null, t('subject_note')));
    }

    showMuscle();
    return [el('div.filters', null, el('label.field', null, t('muscle'), choice)), detail];
  }

  loader(results, 'no_finished', render)(() => get('subject', key));
  return {
    title: key.subject,
    close,
    node: el('div', null,
      el('div.title-row', null, el('h1', null, key.subject), reportButton(key)),
      el('p.muted', null, `${key.site} · ${key.study}`),
      results),
  };
}
