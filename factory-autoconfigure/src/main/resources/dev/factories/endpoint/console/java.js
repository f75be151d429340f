// The same request as Java.

/** JSON's escapes are Java's too. What an editor or a YAML reader could take for a line break is escaped as well. */
const quoted = text => JSON.stringify(String(text))
  .replace(/[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g, letter => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`);
const chained = calls => calls.map(step => `\n${step}`.replaceAll('\n', '\n    ')).join('');

class JavaSource {
  #imports = new Map();
  #lists = new Map();

  /** The simple name, unless another class has it already. */
  type(qualified) {
    const simple = qualified.split('.').pop();
    if (!this.#imports.has(simple)) this.#imports.set(simple, qualified);
    return this.#imports.get(simple) === qualified ? simple : qualified;
  }

  classOf(factory) {
    return this.type(factoryNamed(factory)?.class ?? 'java.lang.Object');
  }

  literal(value, format) {
    if (Array.isArray(value)) {
      const maker = value.includes(null) ? `${this.type('java.util.Arrays')}.asList` : `${this.type('java.util.List')}.of`;
      return `${maker}(${value.map(element => element === null ? '(Object) null' : this.literal(element, format)).join(', ')})`;
    } else if (isObject(value)) {
      const pairs = Object.entries(value).map(([name, element]) => `${quoted(name)}, ${this.literal(element)}`);
      return pairs.length > 10 || Object.values(value).includes(null)
        ? `new ${this.type('java.util.LinkedHashMap')}<String, Object>() {{ ${pairs.map(pair => `put(${pair});`).join(' ')} }}`
        : `${this.type('java.util.Map')}.of(${pairs.join(', ')})`;
    } else if (typeof value === 'string') {
      return format === 'bytes' ? `${this.type('java.util.Base64')}.getDecoder().decode(${quoted(value)})` : quoted(value);
    } else if (typeof value === 'number' && !Number.isSafeInteger(value)) {
      return `new ${this.type('java.math.BigDecimal')}("${value}")`;
    }
    return typeof value === 'number' && Math.abs(value) >= 2 ** 31 ? `${value}L` : String(value);
  }

  factory(name) {
    const described = factoryNamed(name);
    if (!described?.class) return `factories.of(${quoted(name)})`;
    return `factories.of(${described.default ? '' : `${quoted(name)}, `}${this.classOf(name)}.class)`;
  }

  labelled({ name, factory }, all) {
    return `factories.${all ? 'allLabelled' : 'labelled'}(${quoted(name)}, ${this.classOf(factory)}.class)`;
  }

  /** The records of a label, or the stored row with an id. */
  existing(factory, target) {
    if (target.kind === 'label') return this.labelled(target, target.plural);
    return this.factory(factory) + chained([...this.calls(asNew(target)), '.find().orElseThrow()']);
  }

  /** The records of a labelled list take turns. */
  inTurn(label) {
    const records = this.labelled(label, true);
    if (!this.#lists.has(records)) this.#lists.set(records, `labelled${this.#lists.size ? this.#lists.size + 1 : ''}`);
    const list = this.#lists.get(records);
    return `context -> ${list}.get(context.index() % ${list}.size())`;
  }

  calls({ traits = [], settings }, prefix = '', depth = 1) {
    return [
      ...traits.length ? [`.withTraits(${traits.map(quoted).join(', ')})`] : [],
      ...settings.flatMap(([name, setting]) => this.setting(prefix + name, setting, depth)),
    ];
  }

  setting(path, setting, depth) {
    const at = quoted(path);
    switch (setting.kind) {
      case 'count': return [`.many(${at}, ${setting.count})`];
      case 'label': return [setting.plural ? `.generate(${at}, ${this.inTurn(setting)})` : `.with(${at}, ${this.labelled(setting, false)})`];
      case 'row': return this.calls(asNew(setting), `${path}.`, depth);
      case 'list': return this.list(path, setting, depth);
      case 'new':
        if (!isUsual(setting)) return [`.one(${at}, ${this.maker(setting, depth)})`];
        return setting.settings.length ? this.calls(setting, `${path}.`, depth) : [`.with(${at}, ${this.literal({})})`];
      default: return [`.with(${at}, ${this.literal(setting.value, setting.format)})`];
    }
  }

  /** Paths read best. Labels, traits and other factories need a layer for each element. */
  list(path, { elements, map }, depth) {
    const at = quoted(path);
    if (!map && elements.every(element => element.kind === 'new' && isUsual(element))) {
      return [`.many(${at}, ${elements.length})`, ...elements.flatMap((element, i) => this.calls(element, `${path}[${i}].`, depth))];
    }
    const more = `more${depth > 1 ? depth : ''}`;
    return elements
      .map(element => element.kind === 'label'
        ? `.with(${at}, ${this.labelled(element, true)})`
        : `.many(${at}, 1, ${this.maker(element.kind === 'row' ? asNew(element) : element, depth)})`)
      .map((layer, i) => i === 0 ? layer : `.adding(${more} -> ${more}${layer})`);
  }

  maker(object, depth) {
    const it = `it${depth > 1 ? depth : ''}`;
    const calls = this.calls(object, '', depth + 1);
    return (object.factory ? this.factory(object.factory) : `${it} -> ${it}`) + (calls.length > 1 ? chained(calls) : calls.join(''));
  }

  /** The statement, after what it needs. */
  around(statement) {
    const imports = [...this.#imports.values()].filter(name => name.includes('.') && !name.startsWith('java.lang.')).sort();
    const lists = [...this.#lists].map(([records, name]) => `var ${name} = ${records};\n`).join('');
    return `${imports.map(name => `import ${name};\n`).join('')}${imports.length ? '\n' : ''}${lists}${statement};`;
  }
}

const isUsual = object => !object.factory && object.traits.length === 0;
const asNew = row => ({ settings: Object.entries(row.id).map(([name, value]) => [name, { kind: 'value', value }]) });

function javaForFactory(factory, body, settings, links) {
  const java = new JavaSource();
  const made = java.factory(factory.name) + chained([
    ...body.varied ? ['.varied()'] : [],
    ...java.calls({ traits: body.traits, settings }),
    ...links.map(([holder, link]) => `.linkedTo(${java.existing(holder, link)})`),
    `.${factory.saves ? 'create' : 'build'}(${body.count ?? ''})`,
  ]);
  return java.around(body.label ? `factories.label(${quoted(body.label)}, ${made})` : made);
}

function javaForScenario(scenario, { preset, params }) {
  const java = new JavaSource();
  return java.around(`factories.run(${quoted(scenario.name + (preset ? `:${preset}` : ''))}${params ? `, ${java.literal(params)}` : ''})`);
}

function javaForPopulation(body) {
  return `factories.population()${chained([
    ...'rows' in body ? [`.rows(${body.rows})`] : [],
    ...Object.entries(body.counts ?? {}).map(([name, count]) => `.rows(${quoted(name)}, ${count})`),
    ...body.except ? [`.except(${body.except.map(quoted).join(', ')})`] : [],
    ...body['with-tables'] ? ['.withTables()'] : [],
    '.insert()',
  ])};`;
}
