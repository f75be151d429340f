// What the browser tab remembers: the token, the tag, and each page in its history.

const MOST_VISITS = 20;
const ALL_TAGS = null;
const stored = name => sessionStorage.getItem(`factories-${name}`);
const token = () => stored('token');
const currentTag = () => byId('tag').value.trim();

function store(name, text) {
  try {
    sessionStorage.setItem(`factories-${name}`, text);
  } catch {
    // Storage is full. Back still works, since the visits are in memory too.
  }
}

const visits = new Map(JSON.parse(stored('visits') ?? '[]'));
const keepVisits = () => store('visits', JSON.stringify([...visits].slice(-MOST_VISITS)));

/** What was entered and made on this entry of the history. Following a link starts a new one. */
function currentVisit() {
  if (!history.state?.visit) history.replaceState({ visit: `${Date.now()}-${Math.random()}` }, '');
  if (!visits.has(history.state.visit)) visits.set(history.state.visit, {});
  return visits.get(history.state.visit);
}

/** Results of rows that are gone must not come back. */
function forgetResults(tag) {
  for (const visit of visits.values()) {
    if (tag === ALL_TAGS || (visit.results?.tag ?? '') === tag) delete visit.results;
  }
}
