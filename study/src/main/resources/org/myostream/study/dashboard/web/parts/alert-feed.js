import { el, keyed, setText } from '../app/dom.js';
import { eventText } from '../text/events.js';
import { muscleName, number } from '../text/format.js';
import { t } from '../text/language.js';
import { alertKey, feedItem, isOpen } from './alert-item.js';
import { notice } from './notice.js';

const MOST_READ_OUT = 3;

export function alertFeed() {
  let known = null;
  const count = el('span.count');
  const list = el('ol');
  const empty = notice('no_alerts');
  const more = el('p.muted.more');
  const spoken = el('div.unseen', { 'aria-live': 'assertive', 'aria-atomic': 'true' });
  const showItems = keyed(list, alertKey, feedItem);
  const node = el('aside.feed', { tabindex: -1, 'aria-labelledby': 'feed-title' },
    el('div.feed-head', null, el('h2', { id: 'feed-title' }, t('alerts')), count), empty, list, more, spoken);
  empty.hidden = true;

  /** Only what is new is read out: the list itself changes order, and would be read again and again. */
  function announce(alerts) {
    const fresh = known ? alerts.filter((alert) => isOpen(alert) && !known.has(alertKey(alert))) : [];
    known = new Set(alerts.map(alertKey));
    if (fresh.length) {
      const line = (alert) => `${eventText(alert).title}: ${alert.subject}, ${muscleName(alert.muscle)}, ${alert.site}.`;
      spoken.textContent = fresh.slice(0, MOST_READ_OUT).map(line).join(' ');
    }
  }

  return {
    node,
    show({ open, alerts }) {
      announce(alerts);
      showItems(alerts);
      empty.hidden = alerts.length > 0;
      count.classList.toggle('waiting', open > 0);
      setText(count, open ? t('alerts_open', { n: number(open) }) : t('alerts_none_open'));
      setText(more, open > alerts.length ? t('alerts_more', { n: number(open - alerts.length) }) : '');
    },
  };
}
