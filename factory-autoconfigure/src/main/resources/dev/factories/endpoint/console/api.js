// Requests to the endpoint, with its token and Spring Security's.

const base = location.origin + location.pathname.replace(/\/$/, '');
const meta = name => document.querySelector(`meta[name="${name}"]`)?.content;
const segment = encodeURIComponent;
const isObject = value => value !== null && typeof value === 'object' && !Array.isArray(value);

/** Without the keys that say nothing. */
const present = values => Object.fromEntries(Object.entries(values).filter(([, value]) =>
  value != null && value !== '' && value !== false && !(typeof value === 'object' && isEmpty(value))));
const query = values => `?${new URLSearchParams(present(values))}`;

/** A long id or an exact amount would be rounded as a JavaScript number. As text, the endpoint reads it without loss. */
const exact = (key, value, context) =>
  typeof value === 'number' && context?.source && context.source !== String(value) ? context.source : value;

function send(method, path, body, csrf) {
  const headers = { Accept: 'application/json' };
  if (body) headers['Content-Type'] = 'application/json';
  if (token()) headers['X-Factories-Token'] = token();
  if (csrf) headers[meta('csrf-header')] = csrf;
  return fetch(base + path, { method, headers, body: body && JSON.stringify(body), redirect: 'manual' });
}

const READ_ONLY = 'The endpoint is read-only, so nothing can be created or deleted here.';
const isReadOnly = () => !byId('read-only').hidden;

function becomeReadOnly() {
  byId('read-only').hidden = false;
  document.querySelectorAll('.writes').forEach(control => { control.disabled = true; });
}

const violationLines = (violations = []) => violations.map(({ path, message }) => `${path} ${message}`);

/** Where the violations say what is wrong, the indented lines of the detail only repeat that in the database's words. */
const plainly = ({ detail, violations }) => violations?.length
  ? [...detail.split('\n').filter(line => !line.startsWith(' ')), ...violationLines(violations)].join('\n')
  : detail;

/** Resolves to the answer, or rejects with a problem. */
async function call(method, path, body) {
  let response;
  try {
    response = await send(method, path, body, meta('csrf-token'));
    // An application that is set up for single-page clients wants its cookie's value instead.
    const cookie = document.cookie.match(/(?:^|; )XSRF-TOKEN=([^;]*)/);
    if (response.status === 403 && cookie && meta('csrf-header')) response = await send(method, path, body, cookie[1]);
  } catch {
    throw { detail: 'The application does not answer. Is it still running?' };
  }
  const answer = await response.text().then(text => JSON.parse(text, exact)).catch(() => null);
  if (response.ok && answer) return answer;
  if (response.status === 405 && method !== 'GET') {
    becomeReadOnly();
    throw { status: 405, detail: READ_ONLY };
  }
  const unexplained = response.type === 'opaqueredirect'
    ? 'The application asks for a login. Reload the page to log in again.'
    : `The application answered ${response.status}. If a login has expired, reload the page.`;
  throw { ...answer, status: response.status, detail: answer?.detail ?? unexplained };
}
