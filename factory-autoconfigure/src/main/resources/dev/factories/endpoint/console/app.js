// The console as a whole: the token, and the page that the address asks for.

const PAGES = new Map(Object.entries({
  factories: factoryPage, scenarios: scenarioPage, population: populationPage, tags: tagsPage, seeding: seedingPage,
}));
const WRONG_TOKEN = 'That is not the token.';

function report(problem) {
  const locked = problem.status === 403 && problem.detail.includes('X-Factories-Token header');
  byId('unlock').hidden = !locked;
  if (locked) byId('token').select();
  if (locked) byId('token').focus();
  say(locked ? (token() ? WRONG_TOKEN : '') : plainly(problem) ?? String(problem), true);
}

async function showPage() {
  const first = catalogue.factories.find(({ traits }) => traits?.length) ?? catalogue.factories[0];
  if (!PAGES.has(location.hash.slice(1).split('/')[0])) history.replaceState(null, '', first ? address('factories', first.name) : '#population');
  const [kind, ...names] = location.hash.slice(1).split('/').map(decodeURIComponent);
  const visit = currentVisit();
  let content = [];
  try {
    content = await PAGES.get(kind)(visit, ...names);
  } finally {
    if (visit === currentVisit()) {
      fill(byId('page'), content);
      markCurrentPage();
      document.title = `${byId('page').querySelector('h1')?.textContent ?? 'Not found'} · Factories`;
    }
  }
}

async function navigate() {
  say('');
  await showPage();
  byId('page').querySelector('h1')?.focus();
}

async function start() {
  catalogue = await call('GET', '');
  byId('unlock').hidden = true;
  say('');
  showIndex();
  await showPage();
}

function unlock(event) {
  event.preventDefault();
  const entered = byId('token').value.trim();
  // No header can hold other characters, so no token has them.
  if (!/^[\x20-\x7e\xa0-\xff]+$/.test(entered)) return say(WRONG_TOKEN, true);
  store('token', entered);
  start().catch(report);
}

/** The second click of a double click, and a held Enter, would repeat an action that has finished in between. */
function dropRepeat(event) {
  if (event.type === 'click' ? event.detail > 1 && event.target.closest('.writes, dialog button') : event.repeat && event.key === 'Enter') {
    event.preventDefault();
    event.stopPropagation();
  }
}

byId('tag').value = stored('tag') ?? 'console';
byId('tag').addEventListener('input', () => {
  store('tag', byId('tag').value);
  byId('page').querySelectorAll('form').forEach(touched);
});
byId('search').addEventListener('input', showIndex);
document.querySelector('nav').addEventListener('keydown', moveInIndex);
byId('delete').addEventListener('click', () => pressing(byId('delete'), () => deleteTag(currentTag())));
byId('unlock').addEventListener('submit', unlock);
addEventListener('click', dropRepeat, true);
addEventListener('keydown', dropRepeat, true);
addEventListener('keydown', event => {
  if (event.key === '/' && !event.target.matches('input, select, textarea')) {
    event.preventDefault();
    byId('search').select();
    byId('search').focus();
  }
});
addEventListener('hashchange', () => navigate().catch(report));
addEventListener('pagehide', keepVisits);
start().catch(report);
