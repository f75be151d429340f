// The same request as curl and as Java.

const shellText = text => `'${text.replaceAll("'", "'\\''")}'`;
const javaText = value => JSON.stringify(String(value));

function curl(path, body) {
  return [
    `curl -X POST ${shellText(base + path)}`,
    token() && '-H "X-Factories-Token: $FACTORIES_TOKEN"',
    Object.keys(body).length > 0 && `-d ${shellText(JSON.stringify(body))}`,
  ].filter(Boolean).join(' \\\n  ');
}

function javaLayer({ path, attribute, value }) {
  if (typeof value === 'number') return `.many(${javaText(path)}, ${value})`;
  if (Array.isArray(value)) return `.with(${javaText(path)}, List.of(${value.map(javaText).join(', ')}))`;
  if (attribute.kind !== 'relation') return `.with(${javaText(path)}, ${javaText(value)})`;
  return value.startsWith('@')
    ? `.with(${javaText(path)}, factories.labelled(${javaText(value.slice(1))}, ${attribute.type}.class))`
    : `.with(${javaText(path + '.id')}, ${javaText(value)})`;
}

function javaForFactory(factory, body, entries) {
  const type = factory.type.split(/[.$]/).pop();
  const plain = name => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const start = factory.type === 'java.util.Map' ? `map(${javaText(factory.name)})`
    : plain(factory.name) === plain(type) ? `of(${type}.class)` : `of(${javaText(factory.name)}, ${type}.class)`;
  const call = [
    `factories.${start}`,
    body.traits && `.withTraits(${body.traits.map(javaText).join(', ')})`,
    ...entries.map(javaLayer),
    `.${factory.saves ? 'create' : 'build'}(${body.count ?? ''})`,
  ].filter(Boolean).join('\n    ');
  return body.label ? `factories.label(${javaText(body.label)}, ${call});` : `${call};`;
}

function javaForScenario(scenario, body) {
  const params = Object.entries(body.params ?? {}).map(([name, value]) => `Map.entry(${javaText(name)}, ${javaText(value)})`);
  const name = javaText(scenario.name + (body.preset ? `:${body.preset}` : ''));
  return `factories.run(${name}${params.length ? `, Map.ofEntries(${params.join(', ')})` : ''});`;
}
