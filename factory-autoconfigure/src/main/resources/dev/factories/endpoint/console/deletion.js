// Deleting what was made. It shows what will go, and asks. The empty tag is that of requests with no tag.

const tagTitle = tag => tag ? `the tag “${tag}”` : 'requests with no tag';
const deleting = ({ tag, ...options }) => call('DELETE', query({ tag, untagged: tag === '', ...options }));

/** What would go. Dependents are asked for only if the rows cannot go without them. */
async function deletionPlan(tag) {
  try {
    return { ...await deleting({ tag, preview: true }), dependents: false };
  } catch (problem) {
    if (problem.status !== 409) throw problem;
    return { ...await deleting({ tag, preview: true, dependents: true }), dependents: true };
  }
}

const remainders = ({ reasons = [], forgotten }) => [
  ...reasons.map(reason => `Kept ${reason}`),
  ...forgotten ? [`${amount(forgotten, 'older row')} ${forgotten === 1 ? 'stays' : 'stay'} in the database, because the endpoint no longer remembers ${forgotten === 1 ? 'it' : 'them'}.`] : [],
];

/** The rows that would go although no tag holds them: the application's own, and seeded ones. */
function unheld(plan, own) {
  const held = name => [...own.map(({ created }) => created), ...Object.values(plan.otherTags ?? {})].reduce((sum, counts) => sum + (counts[name] ?? 0), 0);
  return Object.fromEntries(Object.entries(plan.deleted).map(([name, count]) => [name, count - held(name)]).filter(([, count]) => count > 0));
}

async function askToDelete(tag, plan) {
  const own = (await call('GET', '/created/tags')).tags.filter(held => tag === ALL_TAGS || (held.tag ?? '') === tag);
  const strangers = unheld(plan, own);
  return confirmed(tag === ALL_TAGS ? 'Delete what all tags hold?' : tag ? `Delete what “${tag}” holds?` : 'Delete what was made with no tag?', [
    html('p', {}, 'These rows will go:'),
    bullets(amounts(plan.deleted)),
    tag === ALL_TAGS && html('p', {}, `They are from ${listed(own.map(held => tagTitle(held.tag)))}.`),
    plan.dependents && warning(html('p', {}, 'That includes other rows, which depend on these:'), bullets([
      ...Object.entries(plan.otherTags ?? {}).map(([other, counts]) => `${counted(counts)} of ${tagTitle(other)}`),
      ...isEmpty(strangers) ? [] : [`${counted(strangers)} that no tag holds`],
    ])),
    remainders(plan).map(text => muted(text)),
  ], plan.dependents ? 'Delete with dependents' : 'Delete');
}

async function deleteTag(tag) {
  let plan = await deletionPlan(tag);
  // While the question is open, someone else may add rows that would go too.
  for (let shown; !isEmpty(plan.deleted) && JSON.stringify(plan) !== JSON.stringify(shown); plan = await deletionPlan(tag)) {
    if (!await askToDelete(tag, plan)) return;
    shown = plan;
  }
  const answer = await deleting({ tag, dependents: plan.dependents });
  const left = remainders(answer);
  [tag, ...Object.keys(answer.otherTags ?? {})].forEach(forgetResults);
  await showPage();
  if (document.activeElement === document.body) byId('page').querySelector('h1')?.focus();
  const nothing = left.length ? 'Nothing was deleted.' : 'There was nothing to delete.';
  say([isEmpty(answer.deleted) ? nothing : `Deleted ${counted(answer.deleted)}.`, ...left].join('\n'), left.length > 0);
}
