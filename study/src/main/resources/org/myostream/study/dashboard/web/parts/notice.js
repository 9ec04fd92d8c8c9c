import { el, fill } from '../app/dom.js';
import { t } from '../text/language.js';

/** Says what is happening in a place that has nothing else to show. */
export function notice(key, ...more) {
  return el('div.notice', { role: 'status', 'data-notice': key },
    el('strong', null, t(key)), el('p', null, t(`${key}_detail`)), more);
}

/**
 * A function that fills `node` from a request: loading, then its rows, or why there are none. An answer that a later
 * request has overtaken is dropped.
 */
export function loader(node, emptyKey, render) {
  let latest;
  return async function load(request) {
    const mine = (latest = {});
    fill(node, notice('loading'));
    const rows = await request().catch(() => null);
    if (mine !== latest) return;
    if (!rows) fill(node, notice('load_failed', el('button', { onclick: () => load(request) }, t('try_again'))));
    else fill(node, rows.length ? render(rows) : notice(emptyKey));
  };
}
