// The search for an existing row or a label, as a combo box.

const PICKER_PAGE = 10;
const SEARCH_DELAY = 150;

/** A row's key, with a path for each of its values. */
function keyOf(item, names) {
  const leaves = (value, path) => isObject(value) ? Object.entries(value).flatMap(([name, part]) => leaves(part, `${path}.${name}`)) : [[path, value]];
  return Object.fromEntries([...new Set(names.map(name => name.split('.')[0]))].flatMap(name => leaves(item[name], name)));
}

function rowChoice(item, names) {
  const id = keyOf(item, names);
  return { id, title: rowTitle(item, names) || 'Row', note: `#${Object.values(id).join(', ')}` };
}

const labelChoice = ({ name, plural: many, factory, count }) =>
  ({ label: name, plural: many, factory, title: `@${name}`, note: amount(count, factory) });

/** What matches the text: labels first, then as many pages of rows as were asked for. */
async function choicesFor(attribute, text, pages) {
  const wanted = text.replace(/^[@#]/, '');
  const labels = text.startsWith('#') ? [] : labelsFor(attribute).catch(() => []);
  const found = { rows: [], more: false };
  try {
    for (let page = 0; page < pages && !text.startsWith('@'); page++) {
      const answer = await call('GET', `/${segment(attribute.factory)}/rows${query({ q: wanted, page, size: PICKER_PAGE })}`);
      found.rows.push(...answer.items.map(item => rowChoice(item, answer.id)));
      found.more = answer.more;
      if (wanted && answer.unsearched?.length) found.problem = `The search does not cover ${listed(answer.unsearched)}.`;
    }
  } catch (problem) {
    found.problem = problem.detail;
    // Rows that cannot be listed can still be linked to.
    if (wanted && attribute.id.length === 1) found.rows.push({ id: { [attribute.id[0]]: wanted }, title: 'The row with this id', note: `#${wanted}` });
  }
  const named = (await labels).filter(({ name }) => name.toLowerCase().includes(wanted.toLowerCase()));
  return { ...found, choices: [...named.slice(0, PICKER_PAGE).map(labelChoice), ...found.rows] };
}

function picker(attribute, attributes, pick) {
  const list = html('div', { id: newId(), role: 'listbox', 'aria-label': plural(attribute.factory) });
  const note = html('small', { 'aria-live': 'polite' });
  const popup = html('div', { class: 'popup', hidden: '', tabindex: -1, mousedown: event => event.preventDefault() }, list, note);
  const input = html('input', {
    ...attributes, role: 'combobox', 'aria-expanded': 'false', 'aria-controls': list.id, 'aria-autocomplete': 'list',
    autocomplete: 'off', spellcheck: 'false', input: typed, click: restart, blur: left, keydown,
  });
  let [pages, active] = [1, -1];

  const search = settled(SEARCH_DELAY, async isLatest => {
    const { choices, more, problem } = await choicesFor(attribute, input.value.trim(), pages);
    if (!isLatest() || document.activeElement !== input) return;
    const option = (click, ...content) => html('div', { id: newId(), role: 'option', click }, content);
    fill(list,
      choices.map(choice => option(() => choose(choice), html('span', {}, choice.title), ' ', html('small', {}, choice.note))),
      more && option(() => { pages++; search(); }, html('small', {}, 'Show more')));
    note.textContent = problem ?? (choices.length ? '' : `No ${plural(attribute.factory)} found.`);
    popup.hidden = false;
    input.setAttribute('aria-expanded', 'true');
    activate(Math.max(active, 0));
  });

  /** The form hears of a search only if it is left unfinished, so that the preview stays while one types. */
  function typed(event) {
    event.stopPropagation();
    restart();
  }

  function left() {
    close();
    touched(popup);
  }

  function restart() {
    pages = 1;
    close();
    search();
  }

  function close() {
    popup.hidden = true;
    input.setAttribute('aria-expanded', 'false');
    input.removeAttribute('aria-activedescendant');
    active = -1;
  }

  function activate(index) {
    active = Math.min(Math.max(index, 0), list.children.length - 1);
    [...list.children].forEach((option, i) => option.setAttribute('aria-selected', i === active));
    if (active < 0) return;
    input.setAttribute('aria-activedescendant', list.children[active].id);
    list.children[active].scrollIntoView({ block: 'nearest' });
  }

  function choose(choice) {
    input.value = '';
    close();
    pick(choice);
  }

  function keydown(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) popup.hidden ? restart() : activate(active + step);
    else if (event.key === 'Escape') close();
    else if (event.key === 'Enter' && (!popup.hidden || input.value)) popup.hidden ? restart() : list.children[active]?.click();
    else return;
    event.preventDefault();
  }

  return {
    input,
    element: html('div', { class: 'picker' }, input, popup),
    /** Text that was typed and not picked would otherwise be dropped in silence. */
    checkIsSettled() {
      if (input.value.trim()) throw new Mistake('pick one from the list, or empty the search');
    },
  };
}
