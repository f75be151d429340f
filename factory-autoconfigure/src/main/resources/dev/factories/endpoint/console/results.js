// What was made, as tables.

const MOST_ROWS = 200;
const isObject = value => value !== null && typeof value === 'object' && !Array.isArray(value) && !JSON.isRawJSON?.(value);
const counted = counts => Object.entries(counts).map(([name, count]) => `${count} ${name}`).join(', ');

/** A column per value of a nested object, and a relation as its id. */
function cells(item, prefix = '') {
  return Object.entries(isObject(item) ? item : { value: item }).flatMap(([name, value]) =>
    isObject(value) && !('id' in value) ? cells(value, `${prefix}${name}.`) : [[prefix + name, cellText(value)]]);
}

function cellText(value) {
  if (Array.isArray(value)) return value.map(cellText).join(', ');
  if (isObject(value) && 'id' in value) return `#${cellText(value.id)}`;
  return value === null ? '' : typeof value === 'string' ? value : JSON.stringify(value);
}

function table(title, items) {
  const rows = items.slice(0, MOST_ROWS).map(item => new Map(cells(item)));
  const columns = [...new Set(rows.flatMap(row => [...row.keys()]))];
  return [
    html('h2', {}, title, items.length > MOST_ROWS && html('span', {}, `the first ${MOST_ROWS} of ${items.length}`)),
    html('div', { class: 'scroll', tabindex: 0 }, html('table', {},
      html('thead', {}, html('tr', {}, columns.map(name => html('th', { scope: 'col' }, name)))),
      html('tbody', {}, rows.map(row => html('tr', {}, columns.map(name => html('td', { title: row.get(name) }, row.get(name)))))))),
  ];
}

function showResults(answer) {
  const tables = answer.items
    ? table('Results', answer.items)
    : Object.entries(answer.labels).flatMap(([label, records]) => table(`@${label}`, [records].flat()));
  byId('results').replaceChildren(...tables);
  byId('results').hidden = tables.length === 0;
  byId('results').scrollIntoView({ block: 'nearest' });
  say(Object.keys(answer.created).length ? `Created ${counted(answer.created)}.` : 'Done. Nothing was saved.');
}
