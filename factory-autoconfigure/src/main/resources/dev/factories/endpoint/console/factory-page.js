// The page of one factory.

function previewCard(factory, path) {
  const [note, graph, example] = [html('small', {}), scrolling('The rows', []), html('pre', { tabindex: 0 })];
  const show = (tree, item, text) => {
    note.textContent = text;
    fill(graph, tree && picture(tree));
    example.textContent = JSON.stringify(item, null, 2);
  };
  const explain = text => {
    show(null, undefined, '');
    fill(graph, muted(text));
  };
  show(factory.graph, factory.example, '');
  return {
    element: card('Preview', note, graph, html('details', {}, html('summary', {}, 'Example'), example)),
    async update(request, isLatest) {
      if (!request) return explain('The preview appears once the form is in order.');
      const { count = 1, label, ...body } = request.body;
      const answer = await call('POST', path, { ...body, strategy: 'explain' }).catch(problem => ({ problem }));
      if (!isLatest()) return;
      if (isReadOnly()) show(factory.graph, factory.example, 'with the defaults, since the endpoint is read-only');
      else if (answer.problem) explain(plainly(answer.problem));
      else show(answer.graph, answer.items[0], count > 1 ? `for each of ${figure(count)}` : '');
    },
  };
}

async function factoryPage(visit, name, trait) {
  const factory = await describe(name);
  const draft = visit.draft ??= { ...newDraft(factory.name), traits: factory.traits?.includes(trait) ? [trait] : [], count: '1' };
  await describeAllIn(draft);
  const path = `/${segment(factory.name)}`;
  const form = objectForm(factory, draft);
  const holders = holdersForm(factory, draft);
  const count = optionField('Count', 'count', 'count', draft, '1', 4);
  const label = optionField('Label', 'label', 'word', draft, 'none', 8);
  const preview = previewCard(factory, path);
  return [heading(factory.name, factory.class), factory.problem && warning(factory.problem), workbench(visit, {
    path,
    action: factory.saves ? 'Create' : 'Build',
    languages: factory.saves ? ['Java', 'Seed file'] : ['Java'],
    fields: [form.elements, holders.element],
    options: [count.element, factory.saves && label.element, switchField('Varied', 'varied', draft, 'Lifelike values that differ from row to row')],
    aside: preview.element,
    preview: preview.update,
    read(reading) {
      const settings = form.read('', reading);
      const links = holders.read(reading);
      const number = count.read(reading);
      const body = present({
        count: number === 1 ? null : number,
        traits: draft.traits,
        varied: draft.varied,
        with: written(settings),
        'linked-to': writtenLinks(links),
        label: label.read(reading)?.replace(/^@/, ''),
        tag: currentTag(),
      });
      return { body, sources: { Java: javaForFactory(factory, body, settings, links), 'Seed file': seedRecord(factory, body) } };
    },
    async send({ body }) {
      const answer = await call('POST', path, body);
      const table = tabulated(amount(answer.items.length, factory.name), answer.items, factory.id, Object.keys(body.with ?? {}));
      return { message: createdSentence(answer), tables: [table] };
    },
  })];
}
