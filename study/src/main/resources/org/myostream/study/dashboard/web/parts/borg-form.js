import { post } from '../app/api.js';
import { el, setText, slot } from '../app/dom.js';
import { elapsed, muscleName, number } from '../text/format.js';
import { t } from '../text/language.js';

const RATINGS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

/** Takes a Borg rating. `occasion()` gives the muscle in view, and the session's time if it is live. */
export function borgForm(key, occasion) {
  const outcome = el('span', { role: 'status' });
  const ratings = el('ul.ratings');
  const scope = el('select', null,
    el('option', { value: 'body' }, t('borg_body')), el('option', { value: 'muscle' }, t('borg_muscle')));

  async function save(event) {
    event.preventDefault();
    const form = event.target;
    const rating = Number(form.elements.rating.value);
    const { muscle, atS } = occasion();
    const body = { rating, at_s: atS, muscle: scope.value === 'muscle' ? muscle : null };
    const saved = await post('session/borg', key, body).catch(() => null);
    outcome.className = saved ? 'muted' : 'failure';
    setText(outcome, saved ? t('borg_saved', { rating }) : t('not_saved'));
    if (saved) form.querySelector(':checked[type=radio]').checked = false;
  }

  const step = (value) => el('label', null,
    el('input', { type: 'radio', name: 'rating', value, required: true }), el('span', null, String(value)));
  const line = ({ rating, at_s: atS, muscle }) => el('li', null,
    el('strong', null, number(rating, rating % 1 ? 1 : 0)),
    muscle == null ? t('borg_body') : muscleName(muscle),
    el('span.muted', null, atS == null ? t('span_whole') : elapsed(atS)));

  return {
    node: el('form.panel.borg', { onsubmit: save },
      el('fieldset', null,
        el('legend', null, el('h2', null, t('borg'))),
        el('div.steps', null, RATINGS.map(step)),
        el('div.anchors.muted', null, ['borg_0', 'borg_5', 'borg_10'].map((anchor) => el('span', null, t(anchor))))),
      el('div.controls', null,
        el('label', null, t('borg_for'), scope), el('button.primary', { type: 'submit' }, t('borg_save')), outcome),
      ratings),
    show: slot(ratings, (rows) => rows.map(line)),
  };
}
