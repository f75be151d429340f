// Requests to the endpoint, with its token and Spring Security's.

const base = location.origin + location.pathname.replace(/\/$/, '');
const meta = name => document.querySelector(`meta[name="${name}"]`)?.content;
const token = () => sessionStorage.getItem('factories-token');

// A long id or an exact amount would be rounded as a JavaScript number.
const exact = (key, value, context) =>
  typeof value === 'number' && context?.source && context.source !== String(value) && JSON.rawJSON
    ? JSON.rawJSON(context.source) : value;

async function send(method, path, body, csrf) {
  const headers = { Accept: 'application/json' };
  if (body) headers['Content-Type'] = 'application/json';
  if (token()) headers['X-Factories-Token'] = token();
  if (csrf) headers[meta('csrf-header')] = csrf;
  return fetch(base + path, { method, headers, body: body && JSON.stringify(body) });
}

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
  const unexplained = response.status === 405
    ? 'The endpoint is read-only.'
    : `The application answered ${response.status}. If a login has expired, reload the page.`;
  throw { ...answer, status: response.status, detail: answer?.detail ?? unexplained };
}
