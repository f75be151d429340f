// The page that fills the whole database: its plan, and its progress.

const POPULATION = '/seeding/population';
const PROGRESS_INTERVAL = 300;

/** A type's line stays when it is left out, so that it can be taken in again. */
function planLine(name, draft) {
  const state = draft.types[name] ??= { count: '' };
  const included = html('input', { type: 'checkbox', checked: state.excluded ? null : '', input() {
    state.excluded = count.disabled = !included.checked;
  } });
  const count = valueControl({ format: 'count' }, state.count, '', {
    'aria-label': `Rows of ${name}`, size: 6, disabled: state.excluded ? '' : null, input() { state.count = count.value; },
  });
  const place = errorPlace(count);
  const remarks = html('td', { class: 'muted prose' });
  return {
    name,
    state,
    element: html('tr', {}, html('th', { scope: 'row' }, html('label', { class: 'inline' }, included, name)), html('td', { class: 'prose' }, count, place.notes), remarks),
    read: reading => reading.at(name, place, () => state.excluded ? undefined : valueIn(count, 'count')),
    show(planned) {
      count.placeholder = planned?.count ?? 0;
      remarks.textContent = planned ? planned.remarks ?? '' : 'left out';
    },
  };
}

/** Shows how far the tag's population has come, for as long as the work takes. */
async function withProgress(holder, tag, work) {
  const [bar, text] = [html('progress', { 'aria-label': 'Rows made' }), html('small', {}, 'Starting…')];
  fill(holder, bar, text);
  const timer = setInterval(async () => {
    const { running, done, total } = await call('GET', POPULATION + query({ tag })).catch(() => ({}));
    if (!running || !total) return;
    Object.assign(bar, { max: total, value: done });
    text.textContent = `${figure(done)} of about ${amount(total, 'row')}`;
  }, PROGRESS_INTERVAL);
  try {
    return await work;
  } finally {
    clearInterval(timer);
    fill(holder);
  }
}

function populationPage(visit) {
  const draft = visit.draft ??= { rows: '20', types: {} };
  const size = optionField('Size', 'rows', 'count', draft, '50', 5);
  const lines = Object.keys(Object.setPrototypeOf(draft.types, null)).map(name => planLine(name, draft));
  const body = html('tbody', {}, elementsOf(lines));
  const [total, progress] = [html('p', { class: 'muted', 'aria-live': 'polite' }), html('div', { class: 'progress' })];
  return [heading('Population', 'believable rows for every type'), workbench(visit, {
    path: POPULATION,
    action: 'Populate',
    languages: ['Java', 'Seed file'],
    fields: [
      muted('The size is the number of rows of a main type. The plan follows from it, and you can overrule each line.'),
      html('div', { class: 'scroll tall' }, tableOf(['Type', 'Rows', 'Remarks'], body)), total, progress,
    ],
    options: [size.element, switchField('Plain tables too', 'tables', draft, 'Also tables that have no entity')],
    read(reading) {
      const request = present({
        rows: size.read(reading),
        counts: present(Object.fromEntries(lines.map(line => [line.name, line.read(reading)]))),
        except: lines.filter(({ state }) => state.excluded).map(({ name }) => name),
        'with-tables': draft.tables,
        tag: currentTag(),
      });
      return { body: request, sources: { Java: javaForPopulation(request), 'Seed file': seedPopulation(request) } };
    },
    async preview(request, isLatest) {
      if (!request) return fill(total, 'The plan appears once the form is in order.');
      const answer = await call('POST', POPULATION, { ...request.body, strategy: 'explain' }).catch(problem => ({ problem }));
      if (!isLatest()) return;
      if (answer.problem) return fill(total, answer.problem.detail);
      const added = answer.plan.filter(({ name }) => !lines.some(line => line.name === name)).map(({ name }) => planLine(name, draft));
      lines.push(...added);
      body.append(...elementsOf(added));
      lines.forEach(line => line.show(answer.plan.find(({ name }) => name === line.name)));
      fill(total, `About ${amount(answer.total, 'row')} in all.`);
    },
    async send(request) {
      const answer = await withProgress(progress, request.body.tag, call('POST', POPULATION, request.body));
      const made = Object.entries(answer.created).map(([type, rows]) => ({ type, rows }));
      const skipped = Object.entries(answer.skipped ?? {});
      const sum = made.reduce((all, { rows }) => all + rows, 0);
      return {
        message: [`Created ${amount(sum, 'row')} of ${amount(made.length, 'type')}.`, ...skipped.map(([type, why]) => `Skipped ${type}: ${why}`)].join('\n'),
        tables: [tabulated('Created', made)],
      };
    },
  })];
}
