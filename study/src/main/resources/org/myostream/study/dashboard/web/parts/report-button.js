import { query } from '../app/api.js';
import { el, setText } from '../app/dom.js';
import { language, t } from '../text/language.js';

/** Downloads the report of a subject or a session. That takes seconds, so the button says what is happening. */
export function reportButton(key) {
  let busy = false;
  const button = el('button.report', { onclick: download, 'aria-live': 'polite' }, t('report'));

  async function download() {
    if (busy) return;
    busy = true;
    setText(button, t('report_making'));
    try {
      const response = await fetch(`api/report${query({ ...key, language })}`);
      if (response.ok) {
        const href = URL.createObjectURL(await response.blob());
        el('a', { href, download: response.headers.get('Content-Disposition').split('"')[1] }).click();
        setTimeout(() => URL.revokeObjectURL(href), 60_000);
      }
      setText(button, t(response.ok ? 'report' : response.status === 404 ? 'report_none' : 'report_failed'));
    } catch {
      setText(button, t('report_failed'));
    }
    busy = false;
  }

  return button;
}
