// The page that shows what each tag holds.

const TAG_PAGE = 100;

const labelList = labels => labels.length > 0 && html('ul', { class: 'chips', 'aria-label': 'Labels' },
  labels.map(labelChoice).map(({ title, note }) => html('li', {}, title, ' ', html('small', {}, note))));

/** The ids of a tag's rows, read when they are first asked for. */
function heldRows(tag) {
  const ids = new Map();
  const list = html('dl', {});
  const more = button('Show more', () => pressing(more, load), { class: 'small', hidden: '' });
  let page = 0;
  async function load() {
    const answer = await call('GET', `/created/rows${query({ tag, untagged: tag === '', page, size: TAG_PAGE })}`);
    page++;
    answer.items.forEach(({ factory, id }) => ids.set(factory, [...ids.get(factory) ?? [], `#${Object.values(id ?? {}).map(cellText).join('/')}`]));
    fill(list, [...ids].map(([factory, all]) => [html('dt', {}, plural(factory)), html('dd', {}, all.join(', '))]));
    more.hidden = !answer.more;
  }
  return html('details', { toggle: () => page === 0 && pressing(more, load) }, html('summary', {}, 'Rows'), list, more);
}

function tagCard({ tag: name, created, forgotten, labels }) {
  const [tag, title] = [name ?? '', name ?? 'No tag'];
  const use = button('Use', () => {
    byId('tag').value = tag;
    touched(byId('tag'));
    say(tag ? `New rows get the tag “${tag}”.` : 'New rows get no tag.');
  }, { class: 'small', 'aria-label': `Use ${title}` });
  const remove = button('Delete…', () => pressing(remove, () => deleteTag(tag)),
    { class: 'small danger writes', 'aria-label': `Delete ${title}`, disabled: isReadOnly() ? '' : null });
  return card(title, html('div', { class: 'row' }, use, remove),
    html('p', {}, isEmpty(created) ? 'No rows.' : `${counted(created)}.`),
    remainders({ forgotten }).map(text => muted(text)),
    labelList(labels),
    !isEmpty(created) && heldRows(tag));
}

async function tagsPage() {
  const { tags, labels } = await call('GET', '/created/tags');
  const all = button('Delete all tags…', () => pressing(all, () => deleteTag(ALL_TAGS)), { class: 'danger writes', disabled: isReadOnly() ? '' : null });
  return [
    heading('Tags', 'what was made through this endpoint'),
    html('div', { class: 'stack narrow' },
      tags.length ? [tags.map(tagCard), html('div', {}, all)] : html('div', { class: 'card muted' }, 'Nothing has been made yet.'),
      labels.length > 0 && card('Seeded labels', html('small', {}, 'for every tag'), labelList(labels))),
  ];
}
