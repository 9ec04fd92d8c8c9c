/** A query string of the values that are given. */
export function query(values = {}) {
  const given = Object.entries(values).filter(([, value]) => value != null && value !== '');
  return given.length ? `?${new URLSearchParams(given)}` : '';
}

export function get(path, values) {
  return call(`api/${path}${query(values)}`);
}

export function post(path, values, body = {}) {
  const headers = { 'Content-Type': 'application/json' };
  return call(`api/${path}${query(values)}`, { method: 'POST', headers, body: JSON.stringify(body) });
}

async function call(url, options) {
  const response = await fetch(url, { ...options, signal: AbortSignal.timeout(120_000) });
  if (!response.ok) throw Object.assign(new Error(`${url}: ${response.status}`), { status: response.status });
  return response.status === 204 ? null : response.json();
}
