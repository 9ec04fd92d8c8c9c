import en from './en.js';
import es from './es.js';

const wanted = localStorage.getItem('language') ?? navigator.language;

export const language = wanted.startsWith('es') ? 'es' : 'en';

/** The browser's own region, where it speaks this language: Mexico and Spain write numbers differently. */
export const locale = navigator.language.startsWith(language) ? navigator.language.split('@')[0] : language;

const texts = language === 'es' ? es : en;

/** The text of a key, with each {name} filled in. A word from a newer job is shown as it is. */
export function t(key, values = {}) {
  return (texts[key] ?? key).replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

export function switchLanguage() {
  localStorage.setItem('language', language === 'es' ? 'en' : 'es');
  location.reload();
}
