package dev.factories.internal.seeds;

import static java.util.Objects.requireNonNull;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.Scenario;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.jdbc.TableStore;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.text.Fields;
import dev.factories.internal.text.Spelling;
import dev.factories.internal.text.TextValues;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A seed file as a scenario. Every record is checked before the first is made. */
final class SeedFile implements Scenario {
    private static final String PARAM = "$param";
    private static final int MOST_KEPT_MANAGED = 100;

    private final Engine engine;
    private final Seeds seeds;
    private final Function<String, Optional<String>> otherFiles;
    private final Set<String> labels = new HashSet<>();

    /** @param otherFiles the name of the file that gives a label */
    SeedFile(Engine engine, Seeds seeds, Function<String, Optional<String>> otherFiles) {
        this.engine = engine;
        this.seeds = seeds;
        this.otherFiles = otherFiles;
        for (Seeds.Entry entry : seeds.entries()) {
            if (entry.label() != null && !labels.add(SeedOrder.key(entry.label()))) {
                throw entry.place()
                        .problem("label", "the label " + Shown.value(entry.label()) + " is given twice. Rename one.");
            }
        }
    }

    boolean gives(String label) {
        return labels.contains(label);
    }

    /** Those that it names, and the files whose labels it uses. */
    @Override
    public List<String> dependsOn() {
        Stream<String> implied;
        try {
            implied = checked(spelling(), seeds.params()::get).stream()
                    .flatMap(item -> item.references().values().stream())
                    .flatMap(Set::stream)
                    .distinct()
                    .filter(label -> !gives(label))
                    .flatMap(label -> otherFiles.apply(label).stream());
        } catch (Failure failure) {
            throw new Failure(Failure.Kind.SCENARIO, String.valueOf(failure.getMessage()), failure);
        }
        return Stream.concat(seeds.dependsOn().stream(), implied).distinct().toList();
    }

    @Override
    public List<String> neededBy() {
        return seeds.neededBy();
    }

    @Override
    public Map<String, ?> params() {
        return seeds.params();
    }

    @Override
    public Map<String, Map<String, ?>> presets() {
        return seeds.presets();
    }

    @Override
    public void run(Factories factories, Params params) {
        Spelling spelling = spelling();
        TextValues values = new TextValues(engine, spelling, engine::allLabelled);
        Function<String, @Nullable Object> param = name -> params.get(name, Object.class);
        List<Runnable> links = new ArrayList<>();
        int made = 0;
        for (SeedOrder.Item item : SeedOrder.of(checked(spelling, param))) {
            List<Object> records = item.entry().place().reading("", () -> create(item, values, param));
            item.postponed().forEach(key -> links.add(() -> item.with().reading(key, () -> link(records, item, key))));
            if (++made % MOST_KEPT_MANAGED == 0) {
                engine.transactions().lighten();
            }
        }
        links.forEach(Runnable::run);
    }

    private Spelling spelling() {
        return new Spelling(engine.settings().clock().get().getZone(), seeds.decimalPoint());
    }

    /** Applies each value once with no labels, to find the mistakes, the references and the file's habits. */
    private List<SeedOrder.Item> checked(Spelling spelling, Function<String, @Nullable Object> param) {
        List<SeedOrder.Item> items = new ArrayList<>();
        spelling.learnFrom(() -> seeds.entries().forEach(entry -> {
            Factory<Object> factory = factory(entry);
            Fields with = (Fields) requireNonNull(filled(entry.with(), param));
            Map<String, Set<String>> references = new LinkedHashMap<>();
            with.forEach((key, value) -> {
                Fields single = with.empty();
                single.put(key, value, with.lineOf(key));
                new TextValues(engine, spelling, (label, type) -> {
                            references
                                    .computeIfAbsent(key, any -> new LinkedHashSet<>())
                                    .add(SeedOrder.key(label));
                            return null;
                        })
                        .apply(factory, single);
            });
            items.add(new SeedOrder.Item(entry, Inspection.modelOf(factory), with, references, new ArrayList<>()));
        }));
        return items;
    }

    private Factory<Object> factory(Seeds.Entry entry) {
        Factory<Object> factory = entry.place()
                .reading(
                        "factory",
                        () -> entry.table()
                                ? Inspection.untyped(engine.table(entry.factory()))
                                : engine.of(entry.factory()));
        return entry.place()
                .reading(
                        "traits",
                        () -> Inspection.checked(
                                factory.withTraits(entry.traits().toArray(String[]::new))));
    }

    private List<Object> create(SeedOrder.Item item, TextValues values, Function<String, @Nullable Object> param) {
        Seeds.Entry entry = item.entry();
        Fields with = item.with().empty();
        item.with()
                .forEach((key, value) -> with.put(
                        key,
                        item.postponed().contains(key) ? SeedOrder.nothing(item, key) : value,
                        item.with().lineOf(key)));
        Factory<Object> factory = values.apply(factory(entry), with);
        int count = entry.place().reading("count", () -> (Integer) Conversion.convert(
                "\"count\"", Integer.class, Objects.requireNonNullElse(filled(entry.count(), param), 1)));
        List<Object> records = entry.finding() ? List.of(factory.findOrCreate()) : factory.create(count);
        if (entry.label() != null) {
            engine.label(entry.label().replaceFirst("^@", ""), entry.count() == null ? records.get(0) : records);
        }
        return records;
    }

    private List<Object> link(List<Object> records, SeedOrder.Item item, String key) {
        Attribute relation = item.model().get(key);
        if (TableRow.class.isAssignableFrom(item.model().type())) {
            linkRows(
                    records,
                    item.model(),
                    relation,
                    String.valueOf(item.with().get(key)).substring(1));
            return records;
        }
        List<?> targets = Containers.contents(item.with().get(key)).stream()
                .flatMap(label ->
                        engine
                                .allLabelled(
                                        label.toString().substring(1),
                                        relation.form().innermost().type())
                                .stream())
                .toList();
        for (int i = 0; i < records.size() && !targets.isEmpty(); i++) {
            engine.linkBy(
                    relation.toString(),
                    records.get(i),
                    relation.form().isPlural() ? targets : targets.get(i % targets.size()));
        }
        return records;
    }

    /** A plain row holds only the keys of its parent, whether the file names the relation or its column. */
    private void linkRows(List<Object> rows, TypeModel model, Attribute named, String label) {
        Class<?> type = named.isRelation() ? named.form().type() : Object.class;
        List<?> parents = engine.allLabelled(label, type);
        TableStore store = (TableStore) engine.stores().saver(model.type()).orElseThrow();
        for (int i = 0; i < rows.size() && !parents.isEmpty(); i++) {
            Object parent = parents.get(i % parents.size());
            Map<String, @Nullable Object> keys = new LinkedHashMap<>();
            named.keyCopies().forEach(copy -> keys.put(copy.to(), Inspection.read(engine, parent, copy.from())));
            if (keys.isEmpty()) {
                keys.put(named.name(), new TextValues(engine).idOf(parent));
            }
            Object row = rows.get(i);
            keys.forEach((name, value) ->
                    model.change(row, model.get(name), model.get(name).convert(value)));
            store.update(model, row, List.copyOf(keys.keySet()));
        }
    }

    /** The value with each {@code {$param: name}} replaced. That is structure, so no text is ever taken for it. */
    private @Nullable Object filled(@Nullable Object value, Function<String, @Nullable Object> param) {
        if (value instanceof Fields fields && fields.size() == 1 && fields.containsKey(PARAM)) {
            String name = String.valueOf(fields.get(PARAM));
            if (!seeds.params().containsKey(name)) {
                throw fields.problem(
                        PARAM,
                        "there is no param " + Shown.value(name) + ". "
                                + Names.suggest(name, seeds.params().keySet()));
            }
            return param.apply(name);
        } else if (value instanceof Fields fields) {
            Fields copy = fields.empty();
            fields.forEach((key, element) -> copy.put(key, filled(element, param), fields.lineOf(key)));
            return copy;
        }
        return value instanceof List<?> list
                ? list.stream().map(element -> filled(element, param)).toList()
                : value;
    }
}
