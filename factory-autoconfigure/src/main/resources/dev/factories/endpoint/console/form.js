// The form for a factory or a scenario, and what has been entered into it.

const HINTS = { relation: 'an id, or @label', objects: 'how many', values: 'a, b, c' };

/** An input for each attribute that a caller can set. Those of a nested object get a path. */
function fieldsFor(attributes, prefix = '', source = '') {
  return attributes.filter(attribute => attribute.source !== 'set on saving').flatMap(attribute => attribute.attributes
    ? fieldsFor(attribute.attributes, `${prefix}${attribute.name}.`, attribute.source ?? source)
    : [field(prefix + attribute.name, { source, ...attribute })]);
}

function field(path, attribute) {
  const id = `field-${encodeURIComponent(path)}`;
  const common = { id, 'aria-describedby': `${id}-violation ${id}-rules` };
  const input = attribute.choices
    ? html('select', common, html('option', { value: '' }, attribute.source), attribute.choices.map(choice => html('option', {}, choice)))
    : html('input', { ...common, placeholder: HINTS[attribute.kind] ?? attribute.source, autocomplete: 'off', spellcheck: 'false' });
  const violation = html('small', { id: `${id}-violation`, class: 'violation' });
  const element = html('div', { class: 'field' },
    html('label', { for: id }, html('span', {}, path), html('code', { 'aria-hidden': 'true' }, attribute.type ?? '')),
    input, violation,
    html('small', { id: `${id}-rules` }, (attribute.constraints ?? []).filter(rule => rule !== 'column length 255').join(' · ')));
  return { path, attribute, input, violation, element };
}

function toggles(names, changed, single) {
  const pressed = [];
  const buttons = names.map(name => html('button', { type: 'button', 'aria-pressed': 'false', click() {
    const at = pressed.indexOf(name);
    if (at >= 0) pressed.splice(at, 1);
    else pressed.splice(single ? 0 : pressed.length, single ? 1 : 0, name);
    buttons.forEach((button, i) => button.setAttribute('aria-pressed', pressed.includes(names[i])));
    changed();
  } }, name));
  return { pressed, buttons };
}

const group = (title, kind, elements) =>
  elements.length ? [html('fieldset', {}, html('legend', {}, title), html('div', { class: kind }, elements))] : [];

/** The fields that are not empty. Values stay text, which the endpoint reads without loss. */
function entered(fields) {
  return fields.filter(({ input }) => input.value !== '').map(({ path, attribute, input: { value } }) => ({
    path,
    attribute,
    value: attribute.kind === 'objects' && /^\d+$/.test(value) ? Number(value)
      : ['objects', 'values'].includes(attribute.kind) ? value.split(',').map(part => part.trim()) : value,
  }));
}

/** Shows each violation beside its field, or beside the relation or collection that it is in. */
function markViolations(fields, violations) {
  for (const { path, input, violation } of fields) {
    const own = violations.filter(found => found.path === path || [`${path}.`, `${path}[`].some(start => found.path.startsWith(start)));
    violation.textContent = own.map(found => (found.path === path ? '' : `${found.path} `) + found.message).join('; ');
    input.setAttribute('aria-invalid', own.length > 0);
  }
  fields.find(({ violation }) => violation.textContent)?.input.focus();
}
