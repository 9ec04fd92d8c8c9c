import { get } from './api.js';
import { el, fill } from './dom.js';
import { currentRoute } from './links.js';
import { shell } from './shell.js';
import { follow } from './stream.js';
import { notice } from '../parts/notice.js';
import { language, t } from '../text/language.js';
import { historyView } from '../views/history.js';
import { overviewView } from '../views/overview.js';
import { sessionView } from '../views/session.js';
import { signInView } from '../views/sign-in.js';
import { sitesView } from '../views/sites.js';
import { subjectView } from '../views/subject.js';

/** A view takes its parameters and gives `{node, title}`, and may add `{stream, handlers, close}`. */
const VIEWS = new Map([
  ['', overviewView],
  ['session', sessionView],
  ['history', historyView],
  ['subject', subjectView],
  ['sites', sitesView],
]);

function route(me) {
  const frame = shell(me);
  let leave = null;

  function show() {
    const { view: name, values } = currentRoute();
    const foreign = me.site != null && values.site != null && values.site !== me.site;
    const first = leave == null;
    leave?.();
    const view = foreign ? refusedView() : (VIEWS.get(name) ?? overviewView)(values);
    frame.show(name, view, !first);
    const stop = follow(view.stream, { ...frame.handlers, ...view.handlers }, frame.disconnected);
    leave = () => {
      stop();
      view.close?.();
    };
  }

  addEventListener('hashchange', show);
  show();
}

function refusedView() {
  return { title: t('other_site'), node: el('div', null, el('h1', null, t('other_site')), notice('other_site')) };
}

async function start() {
  const me = await get('me').catch(() => null);
  if (!me) {
    fill(document.body, notice('no_server'));
    setTimeout(start, 2000);
  } else if (me.admitted) {
    route(me);
  } else {
    fill(document.body, signInView());
  }
}

document.documentElement.lang = language;
start();
