// Fields for other objects. Each object is an existing row, a label, or a new one with a form of its own.

const newDraft = factory => ({ factory, traits: [], values: {} });

/** An element of a collection that is no row, such as an address, has no factory. */
async function newTarget(attribute) {
  if (attribute.factory) await describe(attribute.factory);
  return { draft: newDraft(attribute.factory) };
}

function chosenTarget(title, target, remove) {
  return {
    element: html('div', { class: 'chosen' }, html('span', {}, target.title), html('small', {}, target.note), removeButton(title, remove)),
    read: () => target.label
      ? { kind: 'label', name: target.label, plural: target.plural, factory: target.factory }
      : { kind: 'row', id: target.id },
  };
}

function draftedTarget(title, attribute, target, remove) {
  const body = html('div', {});
  const names = attribute.factory ? factoriesFor(attribute) : [];
  const kinds = names.length > 1 && html('select', { 'aria-label': `Kind of ${title}`, class: 'small', change: () => changeKind().catch(report) },
    names.map(name => html('option', { selected: name === target.draft.factory ? '' : null }, name)));
  let form;
  function show() {
    form = objectForm(descriptions.get(target.draft.factory) ?? attribute, target.draft, attribute.inverse);
    fill(body, form.elements);
  }
  async function changeKind() {
    const name = kinds.value;
    await describe(name);
    target.draft = { ...newDraft(name), values: target.draft.values };
    show();
    touched(body);
  }
  show();
  return {
    element: html('div', { class: 'nested', role: 'group', 'aria-label': title },
      html('div', { class: 'nested-title' }, html('strong', {}, title), kinds, removeButton(title, remove)), body),
    read: (path, reading) => ({
      kind: 'new',
      factory: target.draft.factory === attribute.factory ? undefined : target.draft.factory,
      traits: target.draft.traits,
      settings: form.read(`${path}.`, reading),
    }),
  };
}

const targetView = (title, attribute, target, remove) =>
  target.draft ? draftedTarget(title, attribute, target, remove) : chosenTarget(title, target, remove);
const focusIn = element => (element.querySelector('.field :is(input, select), .traits button') ?? element.querySelector('button'))?.focus();

function relationField(name, attribute, values) {
  const search = picker(attribute, { id: newId() }, set);
  const place = errorPlace(search.input, attribute.collections && [`adds to its ${attribute.collections.join(' or ')}`]);
  const make = button('New', () => newTarget(attribute).then(set, report), { 'aria-label': `New ${name}` });
  const empty = html('div', { class: 'row' }, search.element, !attribute.collections && factoryNamed(attribute.factory) && make);
  const holder = html('div', {});
  const element = html('div', { class: 'field' }, fieldTitle(name, search.input, noneSwitch(name, attribute, values, show)), empty, holder, place.notes);
  let view;
  function show() {
    view = values[name] && targetView(values[name].draft ? `new ${name}` : name, attribute, values[name], () => set(undefined));
    fill(holder, view?.element);
    search.input.value = '';
    empty.hidden = Boolean(view);
    search.input.disabled = make.disabled = values[name] === null;
    search.input.placeholder = make.disabled ? 'no value' : `${placeholderFor(attribute)}, or search…`;
    element.classList.toggle('wide', Boolean(values[name]?.draft));
  }
  function set(target) {
    values[name] = target;
    show();
    place.complain('');
    view ? focusIn(holder) : search.input.focus();
    touched(element);
  }
  show();
  return {
    name,
    element,
    read: (path, reading) => reading.at(path, place, () => {
      search.checkIsSettled();
      return values[name] === null ? { kind: 'value', value: null } : view?.read(path, reading);
    }),
  };
}

/** The existing rows whose one-way collections get the new one, which has no attribute for them. */
function holdersForm({ belongsTo = [] }, draft) {
  const values = Object.setPrototypeOf(draft.holders ??= {}, null);
  const fields = belongsTo.map(holder => relationField(holder.factory, { ...holder, source: 'unset' }, values));
  return {
    element: group('Belongs to', 'grid', elementsOf(fields)),
    read: reading => settingsOf(fields, 'Belongs to ', reading),
  };
}

/** Either a count, or a list of objects. A count is never read as anything else. */
function objectsField(name, attribute, values) {
  const state = values[name] ??= { count: '', targets: [] };
  const noun = spoken(attribute.factory ?? 'element');
  const count = valueControl({ format: 'count' }, state.count, 'how many', { 'aria-label': `How many ${name}`, size: 8, input() { state.count = count.value; } });
  const make = button(`Add ${noun}`, () => newTarget(attribute).then(add, report), { 'aria-label': `Add ${noun} to ${name}` });
  const search = attribute.factory && picker(attribute, { 'aria-label': `Add existing ${name}`, placeholder: 'or search existing…' }, add);
  const countPlace = errorPlace(count, attribute.hints);
  const listPlace = errorPlace(search ? search.input : make);
  const list = html('div', { class: 'targets' });
  let views;
  function show() {
    views = state.targets.map((target, i) => targetView(`${target.draft ? noun : name} ${i + 1}`, attribute, target, () => {
      state.targets.splice(i, 1);
      show();
      make.focus();
      touched(list);
    }));
    fill(list, views.map(view => view.element), attribute.exclusive && state.targets.some(target => !target.draft)
      && warning(`Existing ${plural(attribute.factory)} are taken from where they are now, and may be deleted with the new row.`));
    count.hidden = views.length > 0;
  }
  function add(target) {
    state.targets.push(target);
    state.count = count.value = '';
    [countPlace, listPlace].forEach(place => place.complain(''));
    show();
    if (target.draft) focusIn(views.at(-1).element);
    touched(list);
  }
  show();
  const canMake = attribute.attributes || factoryNamed(attribute.factory);
  return {
    name,
    element: html('fieldset', { class: 'field wide' }, html('legend', {}, name), list,
      html('div', { class: 'row' }, count, canMake && make, search?.element), countPlace.notes, listPlace.notes),
    read(path, reading) {
      reading.at(`${path}:`, listPlace, () => search && search.checkIsSettled());
      return reading.at(path, views.length ? listPlace : countPlace, () => {
        if (views.length) return { kind: 'list', map: attribute.map, elements: views.map((view, i) => view.read(`${path}[${i}]`, reading)) };
        const number = valueIn(count, 'count');
        return number === undefined ? undefined : { kind: 'count', count: number };
      });
    },
  };
}
