// Elements. Data reaches the page only through these, and so only as text.

const byId = id => document.getElementById(id);
const nodes = children => children.flat(Infinity).filter(child => child != null && child !== false);
const fill = (element, ...children) => element.replaceChildren(...nodes(children));

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else if (value != null) element.setAttribute(name, value);
  }
  element.append(...nodes(children));
  return element;
}

const html = (tag, attributes, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

let lastId = 0;
const newId = () => `element-${++lastId}`;
const button = (text, click, attributes = {}) => html('button', { type: 'button', click, ...attributes }, text);
const muted = (...text) => html('p', { class: 'muted' }, text);
const heading = (title, beside) =>
  html('div', { class: 'title' }, html('h1', { tabindex: -1 }, title), beside && html('span', { class: 'muted' }, beside));

function card(title, beside, ...content) {
  const id = newId();
  return html('section', { class: 'card', 'aria-labelledby': id }, html('div', { class: 'card-title' }, html('h2', { id }, title), beside), content);
}

const scrolling = (name, content) => html('div', { class: 'scroll', tabindex: 0, role: 'group', 'aria-label': name }, content);
const tableOf = (columns, body) =>
  html('table', {}, html('thead', {}, html('tr', {}, columns.map(name => html('th', { scope: 'col' }, name)))), body);

/** Tells the form around an element that it holds something else now. */
const touched = element => element.dispatchEvent(new Event('input', { bubbles: true }));

function say(message, failed = false) {
  byId('status').textContent = message;
  byId('status').classList.toggle('failed', failed);
}

/** A second press is ignored while the first is at work. The button keeps the focus, which a disabled one would lose. */
async function pressing(pressed, work) {
  if (pressed.getAttribute('aria-disabled') === 'true') return;
  pressed.setAttribute('aria-disabled', 'true');
  say('');
  await work().catch(report);
  pressed.removeAttribute('aria-disabled');
}

/** Runs the work once the calls have paused, and tells it whether it is still the latest. */
function settled(delay, work) {
  let timer;
  return () => {
    clearTimeout(timer);
    const mine = timer = setTimeout(() => work(() => mine === timer), delay);
  };
}
