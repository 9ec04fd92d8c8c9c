import { query } from './api.js';

export const subjectKey = ({ study, site, subject }) => ({ study, site, subject });
export const sessionKey = (row) => ({ ...subjectKey(row), session: row.session });

export const link = (view, values) => `#/${view}${query(values)}`;
export const subjectLink = (row) => link('subject', subjectKey(row));
export const sessionLink = (row, muscle) => link('session', { ...sessionKey(row), muscle });

/** The view that the address names, and its parameters. */
export function currentRoute() {
  const [, view = '', values = ''] = location.hash.match(/^#\/(\w*)\??(.*)$/) ?? [];
  return { view, values: Object.fromEntries(new URLSearchParams(values)) };
}
