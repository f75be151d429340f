// The page that replaces the seeded rows.

/** Resolves to null if the person would rather not. */
async function seedAgain() {
  if (!await confirmed('Seed again?', html('p', {}, 'All seeded rows will be removed, edited ones too, and made anew.'), 'Seed again')) return null;
  say('Seeding…');
  try {
    return await call('POST', '/seeding/again', {});
  } catch (problem) {
    if (problem.status !== 409 || !problem.detail.includes('dependents')) throw problem;
    say('');
    const reason = problem.detail.replace(/^Cannot seed again.*\n/, '').replace(/\s*To delete those.*/s, '');
    return await confirmed('Other rows depend on the seeded ones', [warning(reason), html('p', {}, 'If you go on, they go too, whichever tag holds them, and so does what depends on them.')], 'Delete them and seed again')
      ? call('POST', '/seeding/again', { dependents: true })
      : null;
  }
}

function seedingPage() {
  const seeded = catalogue.scenarios.filter(scenario => scenario.seeded).map(({ name }) => name);
  const start = button('Seed again…', () => pressing(start, async () => {
    const answer = await seedAgain();
    if (!answer) return;
    const left = remainders(answer);
    forgetResults(ALL_TAGS);
    catalogue = await call('GET', '');
    say([`Removed ${counted(answer.removed) || 'nothing'}.`, `Seeded ${counted(answer.seeded) || 'nothing'}.`, ...left].join('\n'), left.length > 0);
  }), { class: 'primary writes', disabled: isReadOnly() ? '' : null });
  return [heading('Seed again'), html('div', { class: 'card narrow' },
    html('p', {}, 'This puts the seeded data back as it was: it removes the rows that seeding made, and runs the scenarios again. Other rows stay.'),
    muted(seeded.length ? `Seeded so far: ${listed(seeded)}.` : 'No scenario has been seeded.'),
    start)];
}
