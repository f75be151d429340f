// One field of a form: its label, its control, its hints and its error.
//
// A field writes what is entered into a draft, which is plain data and can be remembered. Its `read(path, reading)`
// gives a setting, or undefined where the factory decides. A setting is one of
//   { kind: 'value', value, format }            { kind: 'count', count }
//   { kind: 'row', id }                         { kind: 'list', elements, map }
//   { kind: 'label', name, plural, factory }    { kind: 'new', factory, traits, settings }

/** One pass over a form. It notes where each path is shown, and what cannot be read. */
class Reading {
  places = new Map();
  mistakes = [];

  at(path, place, read) {
    this.places.set(path, place);
    try {
      return read();
    } catch (mistake) {
      if (!(mistake instanceof Mistake)) throw mistake;
      this.mistakes.push({ path, message: mistake.message });
      return undefined;
    }
  }

  /** Puts each violation beside its field, or beside the nearest that holds it. Returns those that have no field. */
  mark(violations) {
    const messages = new Map();
    const elsewhere = violations.filter(({ path, message }) => {
      const [nearest] = [...this.places.keys()]
        .filter(known => path === known || path.startsWith(`${known}.`) || path.startsWith(`${known}[`))
        .sort((one, other) => other.length - one.length);
      if (nearest === undefined) return true;
      const [place, rest] = [this.places.get(nearest), path.slice(nearest.length).replace(/^\./, '')];
      messages.set(place, new Set(messages.get(place)).add(`${rest} ${message}`.trim()));
      return false;
    });
    this.places.forEach(place => place.complain([...messages.get(place) ?? []].join('; ')));
    [...this.places.values()].find(place => messages.has(place))?.focus();
    return elsewhere;
  }
}

/** Where the error of a control is shown. It goes as soon as the control is changed. */
function errorPlace(control, hints = []) {
  const error = html('small', { id: newId(), class: 'violation' });
  const hint = html('small', { id: newId() }, hints.filter(Boolean).join(' · '));
  control.setAttribute('aria-describedby', `${error.id} ${hint.id}`);
  const complain = message => {
    error.textContent = message;
    control.setAttribute('aria-invalid', message !== '');
  };
  control.addEventListener('input', () => complain(''));
  return {
    notes: [error, hint],
    complain,
    focus() {
      control.closest('details')?.setAttribute('open', '');
      (control.offsetParent ? control : error.parentElement.querySelector('.chosen button'))?.focus();
    },
  };
}

function placeholderFor({ default: usual, format, source }) {
  if (usual === undefined) return source === 'unset' ? 'optional' : 'automatic';
  return `default: ${format === 'json' ? JSON.stringify(usual) : choiceText(usual, format)}`;
}

/** The switch that gives an optional attribute no value at all. */
function noneSwitch(name, attribute, values, changed) {
  if (!attribute.nullable) return null;
  const toggle = button('none', () => {
    values[name] = values[name] === null ? undefined : null;
    toggle.setAttribute('aria-pressed', values[name] === null);
    changed();
    touched(toggle);
  }, { class: 'none', 'aria-pressed': values[name] === null, 'aria-label': `No ${name}`, title: 'Give it no value' });
  return toggle;
}

const fieldTitle = (name, control, ...beside) => html('div', { class: 'field-title' }, html('label', { for: control.id }, name), beside);

function valueField(name, attribute, values) {
  const { format = 'json' } = attribute;
  const control = valueControl({ ...attribute, format }, values[name], placeholderFor(attribute), { id: newId(), input() { values[name] = control.value; } });
  const place = errorPlace(control, [...attribute.hints ?? [], FORMAT_HINTS[format]]);
  const showNone = () => {
    control.disabled = values[name] === null;
    control.value = values[name] ?? '';
    const text = control.disabled ? 'no value' : placeholderFor(attribute);
    if (control.options) control.options[0].text = text;
    else control.placeholder = text;
  };
  showNone();
  return {
    name,
    element: html('div', { class: 'field' }, fieldTitle(name, control, noneSwitch(name, attribute, values, showNone)), control, place.notes),
    read: (path, reading) => reading.at(path, place, () => {
      const value = values[name] === null ? null : valueIn(control, format);
      return value === undefined ? undefined : { kind: 'value', value, format };
    }),
  };
}

/** A collection of plain values, with a control for each. */
function valuesField(name, attribute, values) {
  const entries = values[name] ??= [];
  const list = html('div', { class: 'values' });
  const add = button('Add', () => {
    entries.push('');
    show();
    controls.at(-1).focus();
  }, { class: 'small', 'aria-label': `Add to ${name}` });
  const place = errorPlace(add, [...attribute.hints ?? [], FORMAT_HINTS[attribute.format]]);
  let controls;
  function show() {
    controls = entries.map((text, i) => valueControl(attribute, text, '', { 'aria-label': `${name} ${i + 1}`, input() { entries[i] = controls[i].value; } }));
    fill(list, controls.map((control, i) => html('div', { class: 'row' }, control, removeButton(`${name} ${i + 1}`, () => {
      entries.splice(i, 1);
      show();
      add.focus();
      touched(add);
    }))));
  }
  show();
  return {
    name,
    element: html('fieldset', { class: 'field' }, html('legend', {}, name), list, add, place.notes),
    read: (path, reading) => reading.at(path, place, () => {
      const value = controls.map(control => valueIn(control, attribute.format)).filter(element => element !== undefined);
      return value.length ? { kind: 'value', value, format: attribute.format } : undefined;
    }),
  };
}

const removeButton = (name, click) => button('×', click, { class: 'remove', 'aria-label': `Remove ${name}`, title: 'Remove' });

/** A small control beside its label, for an option of the request. */
function optionField(title, name, format, draft, placeholder, size) {
  const control = valueControl({ format }, draft[name], placeholder, { size, input() { draft[name] = control.value; } });
  const place = errorPlace(control);
  return {
    element: html('div', { class: 'option' }, html('label', { class: 'inline' }, title, control), place.notes),
    read: reading => reading.at(`${title}:`, place, () => valueIn(control, format)),
  };
}

const switchField = (title, name, draft, explanation) => html('label', { class: 'inline', title: explanation },
  html('input', { type: 'checkbox', role: 'switch', checked: draft[name] ? '' : null, input(event) { draft[name] = event.target.checked; } }), title);
