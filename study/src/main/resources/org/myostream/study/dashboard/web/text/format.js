import { locale, t } from './language.js';

export const NONE = '–';

const formats = new Map();
const timeOnly = new Intl.DateTimeFormat(locale, { timeStyle: 'medium' });
const dateAndTime = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeStyle: 'short' });
const dayOnly = new Intl.DateTimeFormat(locale, { day: 'numeric', month: 'short' });
const hourOnly = new Intl.DateTimeFormat(locale, { timeStyle: 'short' });
const brief = new Intl.NumberFormat(locale, { maximumSignificantDigits: 4 });
const compact = new Intl.NumberFormat('en', { notation: 'compact' });

export const byName = new Intl.Collator(locale, { numeric: true }).compare;

export function number(value, digits = 0, signDisplay = 'negative') {
  if (value == null) return NONE;
  const key = digits + signDisplay;
  if (!formats.has(key)) {
    const options = { minimumFractionDigits: digits, maximumFractionDigits: digits, signDisplay };
    formats.set(key, new Intl.NumberFormat(locale, options));
  }
  return formats.get(key).format(value).replace('-', '−');
}

export const signed = (value, digits = 0) => number(value, digits, 'exceptZero');
export const percent = (value, digits = 0) => (value == null ? NONE : `${number(value, digits)}\u00a0%`);

/** For amplitudes, whose size depends on the device. */
export function figure(value) {
  if (value == null) return NONE;
  return (Math.abs(value) >= 1e5 ? compact : brief).format(value).replace('-', '−');
}

/** Seconds as 1:05, or 1:01:05. */
export function elapsed(seconds) {
  if (seconds == null) return NONE;
  const whole = Math.floor(seconds);
  const two = (value) => String(value % 60).padStart(2, '0');
  const minutes = Math.floor(whole / 60);
  return `${minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${two(minutes)}`}:${two(whole)}`;
}

export const dateTime = (instant) => dateAndTime.format(new Date(instant));
export const day = (instant) => dayOnly.format(new Date(instant));
export const hour = (instant) => hourOnly.format(new Date(instant));

/** The time, with the date unless that is today. */
export function moment(instant) {
  const date = new Date(instant);
  return (date.toDateString() === new Date().toDateString() ? timeOnly : dateAndTime).format(date);
}

export const unitName = (unit) => t(`unit_${unit ?? 'unknown'}`);
export const muscleName = (muscle) => muscle.replaceAll('_', ' ');
