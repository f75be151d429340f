// The card that shows a request as code, with a tab for each language.

const CODE_NOTES = {
  Java: 'Java has no tags. The test must have the rows and labels that this names.',
  'Seed file': 'Put it into a YAML file in db/seeds. Seeding must have the rows and labels that this names.',
};

function codeCard(languages) {
  const panel = html('pre', { id: newId(), role: 'tabpanel', tabindex: 0 });
  const note = html('small', {});
  let language = languages.includes(stored('language')) ? stored('language') : languages[0];
  let [sources, mistakes] = [null, []];
  const tabs = languages.map(name => button(name, () => select(name), { id: newId(), role: 'tab', 'aria-controls': panel.id }));
  const copy = button('Copy', async () => {
    // Only a secure origin has a clipboard to write to.
    const copied = await navigator.clipboard?.writeText(panel.textContent).then(() => true, () => false);
    if (!copied) getSelection().selectAllChildren(panel);
    say(copied ? 'Copied.' : 'Selected. Copy it with the keyboard.');
  }, { class: 'small' });

  function select(name) {
    language = name;
    store('language', name);
    show();
  }

  function show() {
    tabs.forEach((tab, i) => filled(tab, { 'aria-selected': languages[i] === language, tabindex: languages[i] === language ? 0 : -1 }, []));
    panel.setAttribute('aria-labelledby', tabs[languages.indexOf(language)].id);
    panel.textContent = sources ? sources[language] : ['The code appears once the form is in order.', ...violationLines(mistakes)].join('\n');
    copy.disabled = !sources;
    note.textContent = CODE_NOTES[language]
      ?? (meta('csrf-token') ? 'Spring Security guards this endpoint. Other clients need its CSRF token and any login, or a rule that opens the endpoint.' : '');
  }

  function keydown(event) {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!step) return;
    select(languages.at((languages.indexOf(language) + step) % languages.length));
    tabs[languages.indexOf(language)].focus();
  }

  return {
    element: html('section', { class: 'card', 'aria-label': 'The same request as code' },
      html('div', { class: 'card-title' }, html('div', { role: 'tablist', 'aria-label': 'Language', keydown }, tabs), copy), panel, note),
    /** Takes the text for each language, or null and the mistakes that are in the way. */
    update(texts, found) {
      [sources, mistakes] = [texts, found];
      show();
    },
  };
}
