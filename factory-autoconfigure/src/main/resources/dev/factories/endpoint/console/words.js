// Names and counts in English.

const IRREGULAR = new Map([['person', 'people'], ['child', 'children'], ['man', 'men'], ['woman', 'women'], ['shelf', 'shelves'], ['quiz', 'quizzes']]);
const UNCOUNTED = /(staff|equipment|information|feedback|data|media|people|children)$/;

const spoken = name => name.replace(/[-_]/g, ' ');

function plural(name) {
  return spoken(name).replace(/\p{L}+$/u, word => {
    if (IRREGULAR.has(word)) return IRREGULAR.get(word);
    if (/(ss|us|alias|x|z|ch|sh)$/.test(word)) return `${word}es`;
    if (word.endsWith('sis')) return `${word.slice(0, -2)}es`;
    // A table's name is often a plural already.
    if (word.endsWith('s') || UNCOUNTED.test(word)) return word;
    return /[^aeiou]y$/.test(word) ? `${word.slice(0, -1)}ies` : `${word}s`;
  });
}

const figure = count => count.toLocaleString('en');
const amount = (count, name) => `${figure(count)} ${count === 1 ? spoken(name) : plural(name)}`;
const listed = parts => new Intl.ListFormat('en-GB').format(parts);
const amounts = counts => Object.entries(counts ?? {}).map(([name, count]) => amount(count, name));
const counted = counts => listed(amounts(counts));
const isEmpty = values => Object.keys(values ?? {}).length === 0;

/** The form in which names are compared: without case or separators. */
const nameKey = name => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
