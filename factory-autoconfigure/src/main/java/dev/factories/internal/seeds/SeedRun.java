package dev.factories.internal.seeds;

import static java.util.Objects.requireNonNull;

import dev.factories.Factory;
import dev.factories.Population;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.recipe.Recipe;
import dev.factories.internal.settings.Limits;
import dev.factories.internal.text.Demand;
import dev.factories.internal.text.Fields;
import dev.factories.internal.text.PopulationText;
import dev.factories.internal.text.Spelling;
import dev.factories.internal.text.TextValues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a seed file with its params. Every record is checked before the first is made, and let go once it is. */
final class SeedRun {
    private static final String PARAM = "$param";

    private final Engine engine;
    private final Set<String> params;
    private final Function<String, @Nullable Object> param;
    private final Spelling spelling;
    private final Seeds.Entries entries;
    private final Supplier<Optional<Population>> population;
    private final Set<RecordId> foreignIds = new HashSet<>();

    /** The label of the record that gives each id which the file uses. */
    private final Map<RecordId, String> ownIds = new HashMap<>();

    SeedRun(Engine engine, Seeds seeds, Function<String, @Nullable Object> param) {
        this.engine = engine;
        this.params = seeds.params().keySet();
        this.param = param;
        this.entries = seeds.entries();
        Seeds.Populate populate = seeds.populate();
        this.population = () -> Optional.ofNullable(populate).map(this::population);
        this.spelling = new Spelling(engine.settings().clock().get().getZone(), seeds.decimalPoint());
    }

    /** Applies each value once with no labels, to find the mistakes, the references and the file's habits. */
    SeedOrder check() {
        Optional<Population> unused = population.get();
        Set<String> labels = new HashSet<>();
        for (int i = 0; i < entries.size(); i++) {
            Seeds.Entry entry = entries.get(i);
            checkSize(entry);
            if (entry.label() != null) {
                labels.add(SeedOrder.key(entry.label()));
            }
            TypeModel model = Inspection.modelOf(named(entry));
            with(entry)
                    .forEach((key, value) -> RecordId.usedAt(model, key, value).forEach(foreignIds::add));
        }
        Map<Integer, String> unlabelled = labelUsedIds();
        labels.addAll(unlabelled.values());
        SeedOrder order = new SeedOrder(entries, labels);
        spelling.learnFrom(() -> {
            for (int i = 0; i < entries.size(); i++) {
                Seeds.Entry entry = entries.get(i);
                order.add(
                        i, entry.label() == null ? unlabelled.get(i) : SeedOrder.key(entry.label()), references(entry));
            }
        });
        return order;
    }

    /** An id that the file both gives and uses orders it as a label does. Returns the labels that it made up, by place. */
    private Map<Integer, String> labelUsedIds() {
        Map<Integer, String> madeUp = new HashMap<>();
        for (int i = 0; i < entries.size() && !foreignIds.isEmpty(); i++) {
            Seeds.Entry entry = entries.get(i);
            RecordId id = idOf(entry).orElse(null);
            if (id != null && foreignIds.remove(id)) {
                ownIds.put(id, entry.label() == null ? id.asLabel() : SeedOrder.key(entry.label()));
                if (entry.label() == null) {
                    madeUp.put(i, id.asLabel());
                }
            }
        }
        return madeUp;
    }

    /** The ids that the file uses and does not give, once it is checked. */
    Set<RecordId> foreignIds() {
        return foreignIds;
    }

    Stream<RecordId> givenIds() {
        return IntStream.range(0, entries.size()).mapToObj(entries::get).flatMap(entry -> idOf(entry).stream());
    }

    private Optional<RecordId> idOf(Seeds.Entry entry) {
        return entry.table() ? Optional.empty() : RecordId.givenIn(Inspection.modelOf(named(entry)), with(entry));
    }

    private void checkSize(Seeds.Entry entry) {
        TypeModel model = Inspection.modelOf(named(entry));
        int count = Demand.count(Objects.requireNonNullElse(filled(entry.count()), 1));
        entry.place().reading("", () -> {
            Demand.Size size = new Demand(engine, label -> 1).of(model, with(entry));
            Limits.checkRecord(engine.settings(), size.times(Math.max(1, count)).objects());
            return size;
        });
    }

    private List<SeedOrder.Reference> references(Seeds.Entry entry) {
        Factory<Object> factory = factory(entry);
        Fields with = with(entry);
        Set<SeedOrder.Reference> references = new LinkedHashSet<>();
        with.forEach((key, value) -> {
            Fields single = with.empty();
            single.put(key, value, with.lineOf(key));
            Set<String> labels = new LinkedHashSet<>();
            new TextValues(engine, spelling, (label, type) -> {
                        labels.add(SeedOrder.key(label));
                        return null;
                    })
                    .apply(factory, single);
            // A row that was found is never changed.
            boolean canWait = !labels.isEmpty()
                    && !entry.finding()
                    && LateLink.isPossible(Inspection.modelOf(factory), key, value);
            labels.forEach(label -> references.add(new SeedOrder.Reference(key, label, canWait)));
            if (!ownIds.isEmpty()) {
                TypeModel model = Inspection.modelOf(factory);
                RecordId own = RecordId.givenIn(model, with).orElse(null);
                RecordId.usedAt(model, key, value)
                        .filter(id -> !id.equals(own))
                        .flatMap(id -> Stream.ofNullable(ownIds.get(id)))
                        .forEach(label -> references.add(new SeedOrder.Reference(
                                key,
                                label,
                                !entry.finding() && LateId.at(model, with, key).isPresent())));
            }
        });
        return List.copyOf(references);
    }

    void make() {
        Iterator<SeedOrder.Turn> pending = check().turns();
        foreignIds.clear();
        TextValues values = new TextValues(engine, spelling, engine::allLabelled);
        List<Runnable> links = new ArrayList<>();
        engine.stretches().run(pending::hasNext, () -> {
            SeedOrder.Turn turn = pending.next();
            Seeds.Entry entry = entries.take(turn.index());
            Factory<Object> factory = factory(entry);
            Fields with = with(entry);
            Fields now = with.copy();
            TypeModel model = Inspection.modelOf(factory);
            Map<String, UnaryOperator<List<Object>>> late = new LinkedHashMap<>();
            for (String key : turn.postponed()) {
                LateId byId = LateId.at(model, with, key).orElse(null);
                if (byId != null) {
                    now.remove(key);
                    now.put(byId.relation().name(), null, with.lineOf(key));
                    late.put(key, records -> byId.set(engine, values, records));
                } else {
                    LateLink link = new LateLink(model, key, with.get(key));
                    now.put(key, link.meanwhile(), with.lineOf(key));
                    late.put(key, records -> link.set(engine, records));
                }
            }
            Factory<Object> start = RecordId.givenIn(model, with).isPresent()
                    ? Recipe.from(factory).keepingId()
                    : factory;
            List<Object> records = entry.place().reading("", () -> create(entry, values.apply(start, now)));
            late.forEach((key, link) -> links.add(() -> with.reading(key, () -> link.apply(records))));
        });
        links.forEach(Runnable::run);
        population.get().ifPresent(Population::insert);
    }

    private Population population(Seeds.Populate populate) {
        Object written = filled(populate.place().get(populate.key()));
        return populate.place().reading(populate.key(), () -> PopulationText.read(engine, written));
    }

    private List<Object> create(Seeds.Entry entry, Factory<Object> factory) {
        int count = entry.place().reading("count", () -> (Integer)
                Conversion.convert("\"count\"", Integer.class, Objects.requireNonNullElse(filled(entry.count()), 1)));
        List<Object> records = entry.finding() ? List.of(factory.findOrCreate()) : factory.create(count);
        if (entry.label() != null) {
            engine.label(entry.label().replaceFirst("^@", ""), entry.count() == null ? records.get(0) : records);
        }
        return records;
    }

    private Factory<Object> named(Seeds.Entry entry) {
        return entry.place()
                .reading(
                        "factory",
                        () -> entry.table()
                                ? Inspection.untyped(engine.table(entry.factory()))
                                : engine.of(entry.factory()));
    }

    private Factory<Object> factory(Seeds.Entry entry) {
        Factory<Object> factory = entry.varied() ? named(entry).varied() : named(entry);
        return entry.place()
                .reading(
                        "traits",
                        () -> Inspection.checked(
                                factory.withTraits(entry.traits().toArray(String[]::new))));
    }

    private Fields with(Seeds.Entry entry) {
        Object with = filled(entry.with());
        if (!(with instanceof Fields fields)) {
            throw entry.place()
                    .problem(
                            "with",
                            "\"with\" must be an object of names and values, but is " + Shown.value(with) + ".");
        }
        return fields;
    }

    /** The value with each {@code {$param: name}} replaced. That is structure, so no text is ever taken for it. */
    private @Nullable Object filled(@Nullable Object value) {
        if (!hasParam(value)) {
            return value;
        } else if (value instanceof Fields fields && isParam(fields)) {
            String name = String.valueOf(fields.get(PARAM));
            if (!params.contains(name)) {
                throw fields.problem(
                        PARAM, "there is no param " + Shown.value(name) + ". " + Names.suggest(name, params));
            }
            return param.apply(name);
        } else if (value instanceof Fields fields) {
            Fields copy = fields.empty();
            fields.forEach((key, element) -> copy.put(key, filled(element), fields.lineOf(key)));
            return copy;
        }
        return ((List<?>) requireNonNull(value)).stream().map(this::filled).toList();
    }

    private static boolean hasParam(@Nullable Object value) {
        return value instanceof Fields fields
                ? isParam(fields) || fields.entrySet().stream().anyMatch(entry -> hasParam(entry.getValue()))
                : value instanceof List<?> list && list.stream().anyMatch(SeedRun::hasParam);
    }

    private static boolean isParam(Fields fields) {
        return fields.size() == 1 && fields.containsKey(PARAM);
    }
}
