// The page of one scenario.

/** A scenario that names its unique values itself can have only one run in a database. */
function explainedRepeat(scenario, problem) {
  if (problem.status !== 409 || !scenario.seeded) return problem;
  return {
    detail: `Nothing was saved. “${scenario.name}” was seeded already, and a second run would repeat values that must be unique. `
      + 'Use its rows as they are, or replace them under “Seed again”.',
  };
}

function scenarioPage(visit, name) {
  const scenario = catalogue.scenarios.find(known => known.name === name);
  if (!scenario) throw { detail: `There is no scenario “${name}”.` };
  const draft = visit.draft ??= { presets: [], values: {} };
  const path = `/scenarios/${segment(name)}`;
  const params = fieldsFor(scenario.parameters ?? [], Object.setPrototypeOf(draft.values, null));
  const presets = toggles(scenario.presets ?? [], draft.presets, true);
  return [heading(name, scenario.dependsOn?.length ? `runs after ${listed(scenario.dependsOn)}` : 'scenario'), scenario.problem && warning(scenario.problem), workbench(visit, {
    path,
    action: 'Run',
    languages: ['Java'],
    fields: [
      scenario.seeded && muted('This scenario was seeded already. Running it adds its rows once more, if their unique values allow that.'),
      group('Presets', 'traits', presets),
      group('Params', 'grid', elementsOf(params)),
      params.length + presets.length === 0 && muted('It has no params.'),
    ],
    read(reading) {
      const body = present({ preset: draft.presets[0], params: written(settingsOf(params, '', reading)), tag: currentTag() });
      return { body, sources: { Java: javaForScenario(scenario, body) } };
    },
    async send({ body }) {
      const answer = await call('POST', path, body).catch(problem => { throw explainedRepeat(scenario, problem); });
      return { message: createdSentence(answer), tables: Object.entries(answer.labels).map(([label, records]) => tabulated(`@${label}`, [records].flat())) };
    },
  })];
}
