import { post } from '../app/api.js';
import { el, setText, slot } from '../app/dom.js';
import { sessionLink } from '../app/links.js';
import { eventText, eventTone } from '../text/events.js';
import { elapsed, moment, muscleName } from '../text/format.js';
import { t } from '../text/language.js';
import { icon } from './icons.js';

/** An alert is worded anew if its session turns out to be live. */
export const alertKey = (alert) => `${alert.event_id} ${alert.upload}`;

export const isOpen = (alert) => !alert.acknowledged && !alert.upload && alert.severity !== 'info';

/** An alert among those of every session. */
export function feedItem(alert) {
  const who = el('a.who', { href: sessionLink(alert, alert.muscle) },
    el('strong', null, alert.subject), ` · ${muscleName(alert.muscle)} · ${alert.site}`);
  return item(alert, moment(alert.raised_at), who);
}

/** An alert among those of its own session. `inspect` shows the signal that led to it. */
export function sessionItem(alert, inspect) {
  const where = el('button.who.plain', { onclick: () => inspect(alert) },
    `${muscleName(alert.muscle)} · ${t('show_signal')}`);
  return item(alert, elapsed(alert.at_s), where);
}

function item(alert, when, who) {
  const { title, finding, advice } = eventText(alert);
  const action = el('div.action');
  const failure = el('span.failure', { role: 'alert' });
  const node = el('li.alert', { 'data-tone': eventTone(alert), 'data-id': alert.event_id, tabindex: -1 },
    el('div.headline', null, icon(eventTone(alert)), el('strong', null, title), el('time', null, when)),
    who,
    el('p', null, el('span.finding', null, finding), ' ', el('span.advice', null, !alert.upload && advice)),
    alert.upload && el('p.origin', null, icon('upload'), t('alert_upload')),
    action);

  async function acknowledge() {
    setText(failure, '');
    node.focus({ preventScroll: true });
    await post(`alerts/${encodeURIComponent(alert.event_id)}/acknowledge`)
      .catch(() => setText(failure, t('not_saved')));
  }

  const showAction = slot(action, (seen) => {
    if (seen) {
      const text = t(seen.by == null ? 'acknowledged' : 'acknowledged_by', { by: seen.by, at: moment(seen.at) });
      return el('span.seen', null, icon('finished'), text);
    }
    const label = `${t('acknowledge')}: ${title}, ${alert.subject}, ${muscleName(alert.muscle)}`;
    return isOpen({ ...alert, acknowledged: null })
      && [el('button.acknowledge', { onclick: acknowledge, 'aria-label': label }, t('acknowledge')), failure];
  });

  return {
    node,
    update(now) {
      node.classList.toggle('open', isOpen(now));
      showAction(now.acknowledged);
    },
  };
}
