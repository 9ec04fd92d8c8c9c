import { get, query } from './api.js';

const RETRY_MS = 2000;

/** The server says something every second, so a connection this silent is dead, whatever the browser thinks. */
const SILENT_MS = 6000;

/**
 * Hands the server's events to the handlers of their names, and reconnects for ever. Every connection starts with the
 * whole state, so nothing needs replaying. Returns the function that stops it.
 */
export function follow(values, handlers, onLost) {
  let source;
  let timer;
  let stopped = false;

  function after(ms, action) {
    clearTimeout(timer);
    timer = setTimeout(action, ms);
  }

  function connect() {
    source = new EventSource(`api/stream${query(values)}`);
    source.onerror = drop;
    after(SILENT_MS, drop);
    for (const [name, handle] of Object.entries(handlers)) {
      source.addEventListener(name, (event) => {
        after(SILENT_MS, drop);
        handle(JSON.parse(event.data));
      });
    }
  }

  function drop() {
    source.close();
    onLost();
    after(RETRY_MS, retry);
  }

  async function retry() {
    const me = await get('me').catch(() => null);
    if (stopped) return;
    if (!me) after(RETRY_MS, retry);
    else if (me.admitted) connect();
    else location.reload();
  }

  connect();
  return () => {
    stopped = true;
    clearTimeout(timer);
    source.close();
  };
}
