// The same request as curl, as Playwright and in a seed file.

const LINE_WIDTH = 52;
const shellText = text => `'${text.replaceAll("'", "'\\''")}'`;
const indented = text => text.replaceAll('\n', '\n  ');

/** JSON with a line for each part of what is too long for one. It is JavaScript and YAML too. */
function laidOut(value, keyText = quoted, width = LINE_WIDTH) {
  if (value === null || typeof value !== 'object') return typeof value === 'string' ? quoted(value) : String(value);
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  const parts = Object.entries(value).map(([key, part]) => (Array.isArray(value) ? '' : `${keyText(key)}: `) + laidOut(part, keyText, width - 4));
  const line = open + parts.join(', ') + close;
  return line.length <= width || parts.length === 0 ? line : `${open}${indented(`\n${parts.join(',\n')}`)}\n${close}`;
}

function curl(path, body) {
  return [
    'curl -X POST',
    shellText(base + path),
    token() && '-H "X-Factories-Token: $FACTORIES_TOKEN"',
    !isEmpty(body) && `-H 'Content-Type: application/json'`,
    !isEmpty(body) && `-d ${shellText(indented(laidOut(body)))}`,
  ].filter(Boolean).join(' \\\n  ');
}

function playwright(path, body) {
  const keyText = key => key === '__proto__' ? `[${quoted(key)}]` : /^[A-Za-z_$][\w$]*$/.test(key) ? key : quoted(key);
  return [
    `const url =\n  ${quoted(base + path)};`,
    'const response = await request.post(url, {',
    token() && '  headers: {"X-Factories-Token": process.env.FACTORIES_TOKEN},',
    `  data: ${indented(laidOut(body, keyText))},`,
    '});',
    'await expect(response).toBeOK();',
    'const made = await response.json();',
  ].filter(Boolean).join('\n');
}

const yamlKey = key => /^[A-Za-z$][\w.$-]*$/.test(key) && !/^(y|n|yes|no|on|off|true|false|null)$/i.test(key) ? key : quoted(key);

/** In blocks, down to what fits on a line. Text is always quoted, so that it stays text. */
function yaml(value) {
  const entry = part => {
    const line = laidOut(part, yamlKey, Infinity);
    return line.length <= LINE_WIDTH - 4 || typeof part !== 'object' ? { line } : { block: yaml(part) };
  };
  return Object.entries(value).map(([key, part]) => {
    const { line, block } = entry(part);
    if (Array.isArray(value)) return `- ${indented(line ?? block)}`;
    return `${yamlKey(key)}:${line ? ` ${line}` : indented(`\n${block}`)}`;
  }).join('\n');
}

const seedRecord = (factory, { tag, ...body }) => `- ${indented(yaml({ factory: factory.name, ...body }))}`;
const seedPopulation = ({ tag, ...body }) => `populate:${isEmpty(body) ? ' {}' : indented(`\n${yaml(body)}`)}`;
