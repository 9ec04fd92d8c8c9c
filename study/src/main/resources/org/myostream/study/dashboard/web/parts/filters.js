import { get } from '../app/api.js';
import { el } from '../app/dom.js';
import { link } from '../app/links.js';
import { t } from '../text/language.js';

/** Local midnight at the start of a day, or so many days later. */
function midnight(day, later) {
  const date = new Date(`${day}T00:00`);
  date.setDate(date.getDate() + later);
  return Number.isNaN(date.getTime()) ? null : date.toISOString();
}

/**
 * A form of the named filters, kept in the address so that Back and bookmarks work. `search` gets the API's
 * parameters, at once and after each change.
 */
export function filters(view, names, values, search) {
  const option = (value) => el('option', { value }, value);
  const choice = (name) =>
    el('select', null, el('option', { value: '' }, t('all')), values[name] != null && option(values[name]));
  const inputs = {
    text: el('input', { type: 'search' }),
    study: choice('study'),
    site: choice('site'),
    from: el('input', { type: 'date' }),
    to: el('input', { type: 'date' }),
  };
  names.forEach((name) => (inputs[name].value = values[name] ?? ''));

  function apply() {
    const chosen = Object.fromEntries(names.map((name) => [name, inputs[name].value]));
    const { from, to, ...rest } = chosen;
    history.replaceState(null, '', link(view, chosen));
    search({ ...rest, from: from && midnight(from, 0), before: to && midnight(to, 1) });
  }

  get('places').catch(() => []).then((places) => {
    for (const name of ['study', 'site']) {
      const others = new Set(places.map((place) => place[name]).filter((found) => found !== values[name]));
      inputs[name].append(...[...others].sort().map(option));
    }
  });
  apply();
  const submit = (event) => {
    event.preventDefault();
    apply();
  };
  return el('form.filters', { role: 'search', onsubmit: submit, onchange: (event) => event.target === inputs.text || apply() },
    names.map((name) => el('label.field', null, t(`filter_${name}`), inputs[name])),
    el('button', { type: 'submit' }, t('search')));
}
