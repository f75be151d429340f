// The page as a whole: the index, the chosen factory or scenario, and the buttons.

const PREVIEW_DELAY = 200;
let catalogue = { factories: [], scenarios: [] };
let current = null;
let previewTimer;

const address = (kind, name) => `#${kind}/${encodeURIComponent(name)}`;
const present = values => Object.fromEntries(Object.entries(values).filter(([, value]) =>
  value != null && value !== '' && !(typeof value === 'object' && Object.keys(value).length === 0)));

function report(problem) {
  const locked = problem.status === 403 && problem.detail.includes('X-Factories-Token header');
  byId('unlock').hidden = !locked;
  if (locked) byId('token').focus();
  say(locked ? (token() ? 'That is not the token.' : '') : problem.detail ?? String(problem), true);
}

function showIndex() {
  const wanted = byId('search').value.toLowerCase().replace(/[-_ ]/g, '');
  const sections = [['factories', 'Factories'], ['scenarios', 'Scenarios']].flatMap(([kind, title]) => {
    const links = catalogue[kind].filter(({ name }) => name.toLowerCase().replace(/[-_ ]/g, '').includes(wanted)).map(({ name }) =>
      html('a', { href: address(kind, name), 'aria-current': address(kind, name) === current?.address ? 'page' : null }, name));
    return links.length ? [html('h2', {}, title), ...links] : [];
  });
  byId('index').replaceChildren(...(sections.length ? sections : [html('h2', {}, 'Nothing found')]));
}

function factoryView(factory) {
  const traits = toggles(factory.traits ?? [], changed, false);
  const params = (factory.params ?? []).map(name => field(name, { source: 'default' }));
  const attributes = fieldsFor(factory.attributes ?? []);
  const fields = [...params, ...attributes];
  return {
    fields,
    example: factory.example,
    path: `/${encodeURIComponent(factory.name)}`,
    action: factory.saves ? 'Create' : 'Build',
    elements: [
      ...group('Traits', 'traits', traits.buttons),
      ...group('Params', 'grid', params.map(({ element }) => element)),
      ...group('Attributes', 'grid', attributes.map(({ element }) => element)),
    ],
    body: () => present({
      count: byId('count').value === '1' ? null : byId('count').valueAsNumber || 0,
      traits: traits.pressed,
      with: Object.fromEntries(entered(fields).map(({ path, value }) => [path, value])),
      label: factory.saves ? byId('label').value : null,
      tag: byId('tag').value,
    }),
    java: body => javaForFactory({ type: '', ...factory }, body, entered(fields)),
  };
}

function scenarioView(scenario) {
  const presets = toggles(scenario.presets ?? [], changed, true);
  const fields = Object.entries(scenario.params ?? {}).map(([name, usual]) => field(name, { source: cellText(usual) }));
  return {
    fields,
    path: `/scenarios/${encodeURIComponent(scenario.name)}`,
    action: 'Run',
    elements: [...group('Presets', 'traits', presets.buttons), ...group('Params', 'grid', fields.map(({ element }) => element))],
    body: () => present({
      preset: presets.pressed[0],
      params: Object.fromEntries(entered(fields).map(({ path, value }) => [path, value])),
      tag: byId('tag').value,
    }),
    java: body => javaForScenario(scenario, body),
  };
}

async function choose() {
  const hash = location.hash;
  const scenario = catalogue.scenarios.find(({ name }) => address('scenarios', name) === hash);
  const listed = scenario ?? catalogue.factories.find(({ name }) => address('factories', name) === hash)
    ?? catalogue.factories.find(({ traits }) => traits?.length) ?? catalogue.factories[0];
  if (!listed) return say('This application has no entities and no definitions yet.');
  const subject = scenario ?? await call('GET', `/${encodeURIComponent(listed.name)}`);
  if (hash !== location.hash) return;
  current = { ...(scenario ? scenarioView(subject) : factoryView(subject)), scenario, address: address(scenario ? 'scenarios' : 'factories', subject.name) };
  document.title = `${subject.name} · Factories`;
  byId('name').textContent = subject.name;
  byId('type').textContent = subject.type ?? (subject.dependsOn?.length ? `runs after ${subject.dependsOn.join(', ')}` : '');
  byId('fields').replaceChildren(...current.elements);
  byId('submit').textContent = current.action;
  byId('label').value = '';
  byId('graph').replaceChildren();
  byId('example').textContent = JSON.stringify(current.example, null, 2);
  document.querySelectorAll('.for-factory').forEach(element => { element.hidden = Boolean(scenario); });
  byId('work').hidden = false;
  byId('results').hidden = true;
  say(subject.problem ?? '', true);
  document.querySelectorAll('#index a').forEach(link =>
    link.hash === current.address ? link.setAttribute('aria-current', 'page') : link.removeAttribute('aria-current'));
  changed();
}

function changed() {
  if (!current) return;
  const body = current.body();
  byId('curl').textContent = curl(current.path, body);
  byId('java').textContent = current.java(body);
  clearTimeout(previewTimer);
  if (!current.scenario) previewTimer = setTimeout(preview, PREVIEW_DELAY);
}

async function preview() {
  const asked = previewTimer;
  const { count, label, ...body } = current.body();
  const answer = await call('POST', current.path, { ...body, strategy: 'explain' }).catch(problem => ({ problem }));
  if (asked !== previewTimer) return;
  byId('preview-note').textContent = answer.problem ? '' : count > 1 ? `for each of ${count}` : 'nothing is saved yet';
  byId('graph').replaceChildren(answer.problem ? html('p', { class: 'muted' }, answer.problem.detail) : picture(answer.graph));
  if (!answer.problem) byId('example').textContent = JSON.stringify(answer.items[0], null, 2);
}

/** A second press is ignored while the first is at work. The button keeps the focus, which a disabled one would lose. */
async function pressing(button, work) {
  if (button.getAttribute('aria-disabled') === 'true') return;
  button.setAttribute('aria-disabled', 'true');
  await work().catch(report);
  button.removeAttribute('aria-disabled');
}

async function submit() {
  const { path, body, fields } = current;
  markViolations(fields, []);
  try {
    showResults(await call('POST', path, body()));
  } catch (problem) {
    markViolations(fields, problem.violations ?? []);
    throw problem;
  }
}

async function remove() {
  const tag = byId('tag').value;
  if (!tag && !confirm('Delete everything that the endpoint has made, under every tag?')) return;
  const { deleted, reasons = [] } = await call('DELETE', `?${new URLSearchParams(present({ tag, dependents: byId('dependents').checked }))}`);
  byId('results').hidden = true;
  const nothing = reasons.length ? 'Nothing was deleted.' : 'There was nothing to delete.';
  const kept = reasons.map((reason) => ` Kept ${reason}`).join('');
  say((Object.keys(deleted).length ? `Deleted ${counted(deleted)}.` : nothing) + kept);
}

async function start() {
  catalogue = await call('GET', '');
  byId('unlock').hidden = true;
  showIndex();
  await choose();
}

function moveInIndex(event) {
  const stops = [byId('search'), ...byId('index').querySelectorAll('a')];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    stops[stops.indexOf(event.target) + step]?.focus();
  } else if (event.key === 'Enter' && event.target === stops[0]) {
    stops[1]?.click();
  }
}

byId('search').addEventListener('input', showIndex);
document.querySelector('nav').addEventListener('keydown', moveInIndex);
byId('request').addEventListener('input', changed);
byId('tag').addEventListener('input', changed);
byId('delete').addEventListener('click', () => pressing(byId('delete'), remove));
byId('request').addEventListener('submit', event => {
  event.preventDefault();
  pressing(byId('submit'), submit);
});
byId('unlock').addEventListener('submit', event => {
  event.preventDefault();
  sessionStorage.setItem('factories-token', byId('token').value);
  start().catch(report);
});
document.querySelectorAll('[data-copy]').forEach(button => button.addEventListener('click', async () => {
  const code = byId(button.dataset.copy);
  getSelection().selectAllChildren(code);
  // Only a secure origin has a clipboard to write to.
  const copied = await navigator.clipboard?.writeText(code.textContent).then(() => true, () => false);
  say(copied ? 'Copied.' : 'Selected. Copy it with the keyboard.');
}));
addEventListener('keydown', event => {
  if (event.key === '/' && !event.target.matches('input, select')) {
    event.preventDefault();
    byId('search').focus();
  }
});
addEventListener('hashchange', () => choose().catch(report));
start().catch(report);
