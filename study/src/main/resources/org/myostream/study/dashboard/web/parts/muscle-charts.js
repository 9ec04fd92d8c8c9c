import { get } from '../app/api.js';
import { el, setText } from '../app/dom.js';
import { signalChart } from '../charts/signal.js';
import { trendCharts } from '../charts/trends.js';
import { elapsed } from '../text/format.js';
import { t } from '../text/language.js';

const DETAIL_S = 10;
const TRENDS_EVERY_MS = 500;
const ASK_AGAIN_MS = 3000;
const MOST_ASKS = 40;
const SPANS = [[Infinity, 'span_whole'], [300, 'span_five'], [60, 'span_one']];

const endOf = (piece) => piece.start_s + piece.values.length / piece.rate_hz;

/**
 * One muscle's charts. The raw chart follows the live signal until the viewer picks a time, which then comes from the
 * store, as everything does for a muscle that is not live.
 */
export function muscleCharts(key) {
  let muscle = null;
  let timeline = { windows: [], contractions: [], gaps: [] };
  let events = [];
  let arriving = false;
  let live = [];
  let stored = [];
  let asked = null;
  let askTimer;
  let pickedS = null;
  let unit = null;
  let frame = 0;
  let trendsDueMs = 0;

  const signal = signalChart();
  const trends = trendCharts((atS) => pick(atS + DETAIL_S / 2));
  const slider = el('input', { type: 'range', min: DETAIL_S, step: 1, oninput: () => pick(slider.valueAsNumber) });
  const backToLive = el('button', { id: 'back-to-live', onclick: () => pick(null) }, t('back_to_live'));
  const span = el('select', { onchange: () => redraw(true) },
    SPANS.map(([value, label]) => el('option', { value }, t(label))));
  const signalNote = el('span.note', { role: 'status' });
  const trendNote = el('span.note', { role: 'status' });

  const lastS = () => Math.max(DETAIL_S, timeline.windows.at(-1)?.end_s ?? 0, live.length ? endOf(live.at(-1)) : 0);
  const following = () => pickedS == null && (arriving || live.length > 0);

  function pick(endS) {
    pickedS = endS == null ? null : Math.max(DETAIL_S, Math.min(Math.ceil(lastS()), Math.round(endS)));
    redraw(true);
  }

  /** Waits a moment first, so that dragging the slider asks once. The latest seconds reach the store late. */
  function askStore([fromS, toS], waitMs, asks = 1) {
    clearTimeout(askTimer);
    const mine = (asked = String(toS));
    askTimer = setTimeout(async () => {
      const range = { from_s: fromS.toFixed(3), to_s: toS.toFixed(3) };
      const pieces = await get('session/samples', { ...key, muscle, ...range }).catch(() => null);
      if (asked !== mine) return;
      stored = pieces ?? [];
      unit = stored[0]?.unit ?? unit;
      const dueS = Math.min(toS, timeline.windows.at(-1)?.end_s ?? 0);
      const short = !stored.length || endOf(stored.at(-1)) < dueS - 1;
      setText(signalNote, !pieces ? t('load_failed') : stored.length ? '' : t('no_samples_here'));
      if (short && asks < MOST_ASKS) askStore([fromS, toS], ASK_AGAIN_MS, asks + 1);
      redraw(true);
    }, waitMs);
  }

  function redraw(trendsToo) {
    if (trendsToo) trendsDueMs = 0;
    frame ||= requestAnimationFrame(draw);
  }

  function draw(nowMs) {
    frame = 0;
    const endS = pickedS ?? (arriving || live.length ? lastS() : DETAIL_S);
    const detail = [endS - DETAIL_S, endS];
    if (following()) {
      asked = null;
      setText(signalNote, live.length ? '' : t('waiting_samples'));
    } else if (muscle != null && asked !== String(endS)) {
      setText(signalNote, t('loading'));
      askStore(detail, 150);
    }
    signal.draw({ pieces: following() ? live : stored, span: detail, gaps: timeline.gaps, events, unit });
    slider.max = Math.ceil(lastS());
    slider.value = Math.ceil(endS);
    slider.ariaValueText = `${elapsed(detail[0])} – ${elapsed(endS)}`;
    backToLive.hidden = !arriving || pickedS == null;
    if (nowMs >= trendsDueMs) {
      trendsDueMs = nowMs + TRENDS_EVERY_MS;
      trends.draw({ timeline, events, span: trendSpan(endS), detail, unit });
    }
  }

  /** A live axis grows in steps, so that the charts do not creep. */
  function trendSpan(endS) {
    const widthS = Number(span.value);
    const wholeS = arriving ? Math.ceil(lastS() / 30) * 30 : Math.max(lastS(), ...events.map((event) => event.at_s));
    const toS = Math.min(wholeS, Math.max(widthS, Math.ceil(endS / 10) * 10 + widthS / 3));
    return [Math.max(0, toS - widthS), toS];
  }

  return {
    node: el('div', null,
      el('section.panel.signal.perishable', null, signal.node,
        el('div.controls', null, el('label.slider', null, t('signal_at'), slider), signalNote, backToLive)),
      el('section.panel', null, trends.node,
        el('div.controls', null, el('span.muted', null, t('trend_hint')), trendNote,
          el('label', null, t('span'), span)))),
    show: (atS) => pick(atS + 2),
    describe(name, isArriving, itsEvents) {
      const changed = isArriving !== arriving || itsEvents.length !== events.length;
      [muscle, arriving, events] = [name, isArriving, itsEvents];
      redraw(changed);
    },
    close() {
      asked = null;
      clearTimeout(askTimer);
      cancelAnimationFrame(frame);
      signal.close();
      trends.close();
    },
    handlers: {
      timeline(whole) {
        timeline = whole.timeline;
        setText(trendNote, whole.complete ? '' : t('timeline_incomplete'));
        redraw(true);
      },
      more(added) {
        for (const list of Object.keys(timeline)) timeline[list].push(...added[list]);
        redraw(!arriving);
      },
      samples(pieces) {
        const fromS = endOf(pieces.at(-1)) - DETAIL_S;
        live = [...live.filter((piece) => piece.start_s < pieces[0].start_s), ...pieces]
          .filter((piece) => endOf(piece) > fromS);
        unit = pieces[0].unit;
        redraw(false);
      },
      store_failed: () => setText(trendNote, t('store_failed')),
    },
  };
}
