// What was made, as tables with the useful columns first.

const MOST_ROWS = 200;
const NAMING = [/^(full|first|last|display)?_?name$|^(title|subject|label)$/i, /^(login|user_?name|e?_?mail|sku|code|number|reference|slug)$/i, /^(status|state|type|kind)$/i];
const BOOKKEEPING = /^(version|(created|updated|(last_?)?modified)_?(at|on|by|date)?)$/i;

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

/** The key, then what names a row, then what was asked for, and bookkeeping last. */
function usefulFirst(columns, key, given) {
  const within = (names, column) => names.some(name => column === name || column.startsWith(`${name}.`));
  const rank = column => {
    const naming = NAMING.findIndex(pattern => pattern.test(column));
    if (within(key, column)) return -1;
    if (naming >= 0) return naming;
    if (within(given, column)) return NAMING.length;
    return NAMING.length + (BOOKKEEPING.test(column) ? 2 : 1);
  };
  return columns.toSorted((one, other) => rank(one) - rank(other));
}

/** A few values by which a person would know the row. */
function rowTitle(item, key) {
  const row = new Map(cells(item));
  const telling = usefulFirst([...row.keys()], key, []).filter(column => row.get(column) && !key.includes(column) && !BOOKKEEPING.test(column));
  const names = telling.filter(column => NAMING.some(pattern => pattern.test(column)));
  return (names.length > 1 ? names : telling).slice(0, 3)
    .map(column => names.includes(column) ? row.get(column) : `${column} ${row.get(column)}`).join(' · ');
}

/** A table as plain data, which can be remembered. Columns that are empty throughout are left out. */
function tabulated(title, items, key = ['id'], given = []) {
  const rows = items.slice(0, MOST_ROWS).map(item => new Map(cells(item)));
  const columns = usefulFirst([...new Set(rows.flatMap(row => [...row.keys()].filter(column => row.get(column))))], key, given);
  return { title, total: items.length, columns, rows: rows.map(row => columns.map(column => row.get(column) ?? '')) };
}

function resultCard({ title, total, columns, rows }) {
  return card(title, total > rows.length && html('small', {}, `the first ${rows.length} of ${figure(total)}`),
    scrolling(title, tableOf(columns, html('tbody', {}, rows.map(row => html('tr', {}, row.map(text => html('td', { title: text }, text))))))));
}

const createdSentence = ({ created, warnings = [] }) =>
  [isEmpty(created) ? 'Done. Nothing was saved.' : `Created ${counted(created)}.`, ...warnings].join('\n');
