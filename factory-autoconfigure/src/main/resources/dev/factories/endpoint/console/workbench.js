// The layout that factories, scenarios and populations share: a form, its preview, its code and its results.

const PREVIEW_DELAY = 200;

/**
 * The page gives its `fields`, `options`, `action`, `path`, `languages` and `aside`, and these functions:
 *   read(reading)              the request, as { body, sources }
 *   preview(request, isLatest) shows what it would make; the request is null while the form has a mistake
 *   send(request)              makes it, and resolves to { message, tables }
 */
function workbench(visit, page) {
  const code = codeCard(['curl', 'Playwright', ...page.languages]);
  const results = html('div', { class: 'stack results' }, visit.results?.tables.map(resultCard));
  const submit = html('button', { class: 'primary writes', disabled: isReadOnly() ? '' : null }, page.action);
  const form = html('form', { class: 'card', novalidate: '', 'aria-label': 'Request', input: changed, submit(event) {
    event.preventDefault();
    pressing(submit, run);
  } }, page.fields, html('div', { class: 'actions' }, page.options, submit));
  const preview = settled(PREVIEW_DELAY, isLatest => form.isConnected && page.preview?.(read().request, isLatest));

  function read() {
    const reading = new Reading();
    const request = page.read(reading);
    return { reading, request: reading.mistakes.length ? null : request };
  }

  function changed() {
    const { reading, request } = read();
    code.update(request && { curl: curl(page.path, request.body), Playwright: playwright(page.path, request.body), ...request.sources }, reading.mistakes);
    preview();
  }

  async function run() {
    const { reading, request } = read();
    reading.mark(reading.mistakes);
    if (!request) return say('Nothing was sent. Correct the marked fields.', true);
    try {
      const { message, tables } = await page.send(request);
      visit.results = { tag: request.body.tag, tables };
      keepVisits();
      fill(results, tables.map(resultCard));
      results.scrollIntoView({ block: 'nearest' });
      say(message);
    } catch (problem) {
      if (!problem.violations?.length) throw problem;
      const elsewhere = reading.mark(problem.violations);
      if (elsewhere.length === problem.violations.length) throw problem;
      say(['Nothing was saved. Correct the marked fields.', ...violationLines(elsewhere)].join('\n'), true);
    }
  }

  changed();
  return [html('div', { class: 'columns' }, form, html('div', { class: 'stack aside' }, page.aside, code.element)), results];
}
