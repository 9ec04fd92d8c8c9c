import { el } from '../app/dom.js';
import { language, switchLanguage } from '../text/language.js';

export function brand() {
  return el('span.brand', null, el('img', { src: 'assets/icon.svg', alt: '' }), el('span', null, 'Myostream'));
}

export function languageButton() {
  const [lang, name] = language === 'es' ? ['en', 'English'] : ['es', 'Español'];
  return el('button.quiet', { id: 'language', type: 'button', lang, onclick: switchLanguage }, name);
}
