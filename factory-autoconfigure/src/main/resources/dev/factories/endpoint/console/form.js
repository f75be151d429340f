// The form for one object, and its settings as the endpoint takes them.

function fieldFor(name, attribute, values) {
  if (attribute.kind === 'relation') return relationField(name, attribute, values);
  if (attribute.format === 'json' || attribute.kind === 'value' || attribute.kind === 'nested') return valueField(name, attribute, values);
  return attribute.kind === 'objects' ? objectsField(name, attribute, values) : valuesField(name, attribute, values);
}

/** The attributes of a nested object, such as an address, get a path. */
const fieldsFor = (attributes, values, prefix = '') => attributes.flatMap(attribute => attribute.kind === 'nested' && attribute.attributes
  ? fieldsFor(attribute.attributes, values, `${prefix}${attribute.name}.`)
  : [fieldFor(prefix + attribute.name, attribute, values)]);

/** Buttons that put their names into a list, and take them out again. */
function toggles(names, pressed, single) {
  const buttons = names.map(name => button(name, event => {
    const at = pressed.indexOf(name);
    if (at >= 0) pressed.splice(at, 1);
    else pressed.splice(single ? 0 : pressed.length, single ? 1 : 0, name);
    buttons.forEach((toggle, i) => toggle.setAttribute('aria-pressed', pressed.includes(names[i])));
    touched(event.target);
  }, { 'aria-pressed': pressed.includes(name) }));
  return buttons;
}

const group = (title, kind, elements) =>
  elements.length > 0 && html('fieldset', { class: 'group' }, html('legend', {}, title), html('div', { class: kind }, elements));
const elementsOf = fields => fields.map(({ element }) => element);
const settingsOf = (fields, prefix, reading) =>
  fields.map(({ name, read }) => [name, read(prefix + name, reading)]).filter(([, setting]) => setting);

/** Leaves out the attribute that points back at the enclosing object. */
function objectForm({ traits = [], parameters = [], attributes = [] }, draft, inverse) {
  // An attribute may have a name that every JavaScript object has, such as "constructor".
  const values = Object.setPrototypeOf(draft.values, null);
  const settable = attributes.filter(({ name }) => name !== inverse);
  const params = fieldsFor(parameters, values);
  const usual = fieldsFor(settable.filter(({ source }) => source !== 'set on saving'), values);
  const stamps = fieldsFor(settable.filter(({ source, stamped }) => source === 'set on saving' && stamped), values);
  return {
    elements: [
      group('Traits', 'traits', toggles(traits, draft.traits, false)),
      group('Params', 'grid', elementsOf(params)),
      group('Attributes', 'grid', elementsOf(usual)),
      stamps.length > 0 && html('details', { open: stamps.some(({ name }) => values[name]) ? '' : null },
        html('summary', {}, 'Set on saving'), html('div', { class: 'grid' }, elementsOf(stamps))),
    ],
    read: (prefix, reading) => settingsOf([...params, ...usual, ...stamps], prefix, reading),
  };
}

const written = settings => Object.fromEntries(settings.map(([name, setting]) => [name, writtenSetting(setting)]));

const writtenLinks = links => links.map(([factory, link]) => link.kind === 'row' ? { [factory]: link.id } : writtenSetting(link));

function writtenSetting(setting) {
  switch (setting.kind) {
    case 'count': return setting.count;
    case 'row': return setting.id;
    case 'label': return `@${setting.name}`;
    case 'list': return setting.elements.map(writtenSetting);
    case 'new': return { ...present({ $factory: setting.factory, $traits: setting.traits }), ...written(setting.settings) };
    default: return setting.value;
  }
}
