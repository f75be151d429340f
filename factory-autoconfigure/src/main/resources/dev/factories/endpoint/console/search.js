// The list of pages, and the search in it.

const TOOLS = [
  { name: 'Tags', href: '#tags', words: ['created', 'delete', 'labels'] },
  { name: 'Population', href: '#population', words: ['populate', 'fill'] },
  { name: 'Seed again', href: '#seeding', words: ['seeding', 'reset'] },
];

const address = (kind, name, trait) => `#${kind}/${segment(name)}${trait ? `/${segment(trait)}` : ''}`;

/** From 0 for the very name to 3 for a part of it. Infinity if it does not match. */
function closeness(name, wanted) {
  const [one, many] = [nameKey(name), nameKey(plural(name))];
  const at = [one === wanted, many === wanted, many.startsWith(wanted) || one.startsWith(wanted), many.includes(wanted) || one.includes(wanted)].indexOf(true);
  return at < 0 ? Infinity : at;
}

/** A trait comes after a name that is as close, and may be asked for with its factory, as in "paid orders". */
function matches(wanted) {
  const withTraits = ({ name, traits = [] }) => traits.map(trait => ({
    name, trait, href: address('factories', name, trait),
    rank: 0.5 + Math.min(closeness(trait, wanted), wanted.startsWith(nameKey(trait)) ? closeness(`${trait} ${name}`, wanted) : Infinity),
  }));
  return [
    ...catalogue.factories.map(({ name }) => ({ name, href: address('factories', name), rank: closeness(name, wanted) })),
    ...catalogue.factories.flatMap(withTraits),
    ...catalogue.scenarios.map(({ name }) => ({ name, note: 'scenario', href: address('scenarios', name), rank: closeness(name, wanted) })),
    ...TOOLS.map(tool => ({ ...tool, rank: 0.75 + Math.min(...[tool.name, ...tool.words].map(word => closeness(word, wanted))) })),
  ].filter(({ rank }) => rank < Infinity).sort((one, other) => one.rank - other.rank || one.name.length - other.name.length);
}

function showIndex() {
  const wanted = nameKey(byId('search').value);
  const link = ({ name, href, trait, note }) => html('a', { href }, name, (trait ?? note) && [' ', html('small', {}, trait ?? note)]);
  const section = (title, entries) => entries.length > 0 && [html('h2', {}, title), entries.map(link)];
  const all = kind => catalogue[kind].map(({ name }) => ({ name, href: address(kind, name) }));
  fill(byId('index'), wanted
    ? section('Found', matches(wanted)) || html('h2', {}, 'Nothing found')
    : [section('Database', TOOLS), section('Factories', all('factories')), section('Scenarios', all('scenarios'))]);
  markCurrentPage();
}

function markCurrentPage() {
  const page = location.hash.split('/').slice(0, 2).join('/');
  byId('index').querySelectorAll('a').forEach(link =>
    link.hash === page ? link.setAttribute('aria-current', 'page') : link.removeAttribute('aria-current'));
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
