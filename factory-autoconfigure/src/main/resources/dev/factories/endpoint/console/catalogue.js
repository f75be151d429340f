// What the application has: its factories, its scenarios and its labels.

let catalogue = { factories: [], scenarios: [] };
const descriptions = new Map();

async function describe(name) {
  if (!descriptions.has(name)) descriptions.set(name, await call('GET', `/${segment(name)}`));
  return descriptions.get(name);
}

/** Fetches the descriptions that a remembered form needs. */
async function describeAllIn(draft) {
  if (draft === null || typeof draft !== 'object') return;
  if (Array.isArray(draft.traits) && draft.factory) await describe(draft.factory);
  await Promise.all(Object.values(draft).map(describeAllIn));
}

const factoryNamed = name => catalogue.factories.find(factory => factory.name === name);

/** The names of the factories whose rows a relation takes: its type's own, then named ones and those of subtypes. */
const factoriesFor = attribute =>
  [...new Set([attribute.factory, ...catalogue.factories.filter(({ type }) => attribute.types.includes(type)).map(({ name }) => name)])];

/** The labels that a request with the current tag can use for a relation. The tag's own hide seeded ones. */
async function labelsFor(attribute) {
  const { tags, labels } = await call('GET', '/created/tags');
  const own = tags.find(({ tag }) => (tag ?? '') === currentTag())?.labels ?? [];
  const seeded = labels.filter(label => !own.some(({ name }) => name.toLowerCase() === label.name.toLowerCase()));
  return [...own, ...seeded].filter(label => factoriesFor(attribute).includes(label.factory));
}
