package dev.factories.internal.seeds;

import static java.util.Objects.requireNonNull;

import dev.factories.Factory;
import dev.factories.Population;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.recipe.Recipe;
import dev.factories.internal.settings.Limits;
import dev.factories.internal.text.Counts;
import dev.factories.internal.text.Demand;
import dev.factories.internal.text.Fields;
import dev.factories.internal.text.GeneratorCall;
import dev.factories.internal.text.PopulationText;
import dev.factories.internal.text.Spelling;
import dev.factories.internal.text.TextValues;
import java.util.ArrayList;
import java.util.BitSet;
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
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a seed file with its params. Every record is checked before the first is made, and let go once it is. */
final class SeedRun {
    private static final String PARAM = "$param";
    private static final int MOST_NOTED = 1_000;
    private static final String LINKED_TO = "linked-to";
    private static final String COUNT = "\"count\"";

    private final Engine engine;
    private final Set<String> params;
    private final Function<String, @Nullable Object> param;
    private final Spelling spelling;
    private final Mistakes mistakes;
    private final Seeds.Entries entries;
    private final Supplier<Optional<Population>> population;
    private final Set<RecordId> foreignIds = new HashSet<>();

    /** The label of the record that gives each id which the file uses. */
    private final Map<RecordId, String> ownIds = new HashMap<>();

    /** Where each label that the file does not give is first used. */
    private final Map<String, ForeignLabel> foreignLabels = new LinkedHashMap<>();

    /** The type of the records of each label that the file gives. */
    private final Map<String, TypeModel> labelModels = new HashMap<>();

    private record ForeignLabel(String written, String file, int line) {}

    SeedRun(Engine engine, Seeds seeds, Function<String, @Nullable Object> param, Mistakes mistakes) {
        this.engine = engine;
        this.mistakes = mistakes;
        this.params = seeds.params().keySet();
        this.param = param;
        this.entries = seeds.entries();
        Seeds.Populate populate = seeds.populate();
        this.population = () -> Optional.ofNullable(populate).map(this::population);
        this.spelling = new Spelling(engine.settings().clock().get().getZone(), seeds.decimalPoint());
    }

    /**
     * Applies each value once with no labels, to find the mistakes, the references and the file's habits.
     *
     * @param givenElsewhere whether another file gives a label
     */
    SeedOrder check(Predicate<String> givenElsewhere) {
        Optional<Population> unused = mistakes.attempt(population, Optional.empty());
        Set<String> labels = new HashSet<>();
        BitSet faulty = new BitSet();
        for (int i = 0; i < entries.size() && !mistakes.isFull(); i++) {
            Seeds.Entry entry = entries.get(i);
            if (entry.label() != null && !labels.add(SeedOrder.key(entry.label()))) {
                mistakes.add(entry.place()
                        .problem("label", "the label " + Shown.value(entry.label()) + " is given twice. Rename one."));
            }
            mistakes.passes(() -> entry.place().reading("count", () -> {
                Counts.check(engine, COUNT, count(entry));
                return entry;
            }));
            faulty.set(i, !mistakes.passes(() -> {
                checkSize(entry);
                TypeModel model = Inspection.modelOf(named(entry));
                if (entry.label() != null) {
                    labelModels.putIfAbsent(SeedOrder.key(entry.label()), model);
                }
                with(entry)
                        .forEach((key, value) ->
                                RecordId.usedAt(model, key, value).forEach(foreignIds::add));
            }));
        }
        if (mistakes.hasExcess()) {
            // Too much is refused before any plan is compiled for it.
            throw mistakes.together();
        }
        Map<Integer, String> unlabelled = mistakes.isEmpty() ? labelUsedIds() : Map.of();
        labels.addAll(unlabelled.values());
        SeedOrder order = new SeedOrder(entries, labels);
        spelling.learnFrom(() -> {
            for (int i = 0; i < entries.size() && !mistakes.isFull(); i++) {
                Seeds.Entry entry = entries.get(i);
                order.add(
                        i,
                        entry.label() == null ? unlabelled.get(i) : SeedOrder.key(entry.label()),
                        faulty.get(i) ? List.of() : references(entry, labels::contains, rows -> {}));
            }
        });
        for (int i = 0; spelling.isUndecided() && i < entries.size() && !mistakes.isFull(); i++) {
            // This time the ambiguous values are refused.
            if (!faulty.get(i)) {
                references(entries.get(i), labels::contains, rows -> {});
            }
        }
        if (!mistakes.isEmpty()) {
            addMissingLabels(givenElsewhere);
        }
        mistakes.throwIfAny();
        return order;
    }

    /** A callback or a scenario in Java may yet give a label, so one that is missing is no reason to stop by itself. */
    private void addMissingLabels(Predicate<String> givenElsewhere) {
        foreignLabels.forEach((key, use) -> {
            if (!givenElsewhere.test(key)
                    && engine.journals().current().find(key).isEmpty()) {
                mistakes.add(Fields.at(
                        use.file(),
                        use.line(),
                        "no record has the label " + Shown.value(use.written())
                                + ". Correct it, unless a scenario in Java gives it."));
            }
        });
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
        int count = Demand.count(count(entry));
        entry.place().reading("", () -> {
            Demand.Size size = new Demand(engine, label -> 1).of(model, with(entry));
            Limits.checkRecord(engine.settings(), size.times(Math.max(1, count)).objects());
            return size;
        });
    }

    private Object count(Seeds.Entry entry) {
        return Objects.requireNonNullElse(filled(entry.count()), 1);
    }

    /** Reads values without any row, and notes the labels and the searches in them. */
    private TextValues checking(
            Fields place, String key, Predicate<String> own, Set<String> labels, Consumer<Factory<Object>> searches) {
        return new TextValues(engine, spelling, new TextValues.References() {
                    @Override
                    public @Nullable List<?> records(String label, Class<?> type) {
                        String known = SeedOrder.key(label);
                        labels.add(known);
                        if (!own.test(known) && foreignLabels.size() < MOST_NOTED) {
                            foreignLabels.putIfAbsent(known, new ForeignLabel(label, place.file(), place.lineOf(key)));
                        }
                        return null;
                    }

                    @Override
                    public @Nullable TypeModel modelOf(String label) {
                        return labelModels.get(SeedOrder.key(label));
                    }

                    @Override
                    public void needs(Factory<Object> matching) {
                        searches.accept(matching);
                    }

                    @Override
                    public boolean areReady() {
                        return false;
                    }
                })
                .reporting(mistakes::add);
    }

    private List<SeedOrder.Reference> references(
            Seeds.Entry entry, Predicate<String> own, Consumer<Factory<Object>> searches) {
        Factory<Object> factory = mistakes.attempt(() -> factory(entry), named(entry));
        Fields with = with(entry);
        Set<SeedOrder.Reference> references = new LinkedHashSet<>();
        if (entry.linkedTo() != null) {
            Set<String> labels = new LinkedHashSet<>();
            mistakes.passes(() -> linked(entry, checking(entry.place(), LINKED_TO, own, labels, searches), factory));
            labels.forEach(label -> references.add(new SeedOrder.Reference(LINKED_TO, label, false)));
        }
        with.forEach((key, value) -> {
            Fields single = with.empty();
            single.put(key, value, with.lineOf(key));
            Set<String> labels = new LinkedHashSet<>();
            checking(with, key, own, labels, searches).apply(factory, single);
            // A row that was found is never changed.
            boolean canWait = !labels.isEmpty()
                    && !entry.finding()
                    && LateLink.isPossible(Inspection.modelOf(factory), key, value);
            labels.forEach(label -> references.add(new SeedOrder.Reference(key, label, canWait)));
            if (!ownIds.isEmpty()) {
                TypeModel model = Inspection.modelOf(factory);
                RecordId given = RecordId.givenIn(model, with).orElse(null);
                RecordId.usedAt(model, key, value)
                        .filter(id -> !id.equals(given))
                        .flatMap(id -> Stream.ofNullable(ownIds.get(id)))
                        .forEach(label -> references.add(new SeedOrder.Reference(
                                key,
                                label,
                                !entry.finding() && LateId.at(model, with, key).isPresent())));
            }
        });
        return List.copyOf(references);
    }

    private Factory<Object> linked(Seeds.Entry entry, TextValues values, Factory<Object> factory) {
        return entry.linkedTo() == null
                ? factory
                : entry.place()
                        .reading(
                                LINKED_TO,
                                () -> values.link(factory, with(entry), filled(entry.linkedTo()), elements -> {}));
    }

    void make() {
        Iterator<SeedOrder.Turn> pending = check(label -> false).turns();
        foreignIds.clear();
        labelModels.clear();
        List<Runnable> links = new ArrayList<>();
        Waiting waiting = new Waiting(pending, this::standing);
        engine.stretches().run(waiting::hasNext, () -> make(waiting.next(), links));
        links.forEach(Runnable::run);
        population.get().ifPresent(Population::insert);
    }

    /** What a record gives and needs. Most have no search, and need nothing that their order does not see to. */
    private Waiting.Standing standing(SeedOrder.Turn turn, Set<String> unmade) {
        Seeds.Entry entry = entries.get(turn.index());
        if (unmade.isEmpty() && entry.linkedTo() == null && !GeneratorCall.mayBeIn(with(entry))) {
            return new Waiting.Standing(false, false, null);
        }
        List<Factory<Object>> searches = new ArrayList<>();
        boolean awaitsRecord = references(entry, label -> true, searches::add).stream()
                .anyMatch(reference ->
                        unmade.contains(reference.label()) && !turn.postponed().contains(reference.key()));
        return new Waiting.Standing(
                awaitsRecord,
                !awaitsRecord
                        && entry.place()
                                .reading(
                                        "",
                                        () -> searches.stream()
                                                .anyMatch(rows -> rows.stored().isEmpty())),
                entry.label() != null
                        ? SeedOrder.key(entry.label())
                        : idOf(entry).map(ownIds::get).orElse(null));
    }

    private void make(SeedOrder.Turn turn, List<Runnable> links) {
        Seeds.Entry entry = entries.take(turn.index());
        TextValues values = new TextValues(engine, spelling, this::labelled).finding(entry.finding());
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
        Factory<Object> start =
                RecordId.givenIn(model, with).isPresent() ? Recipe.from(factory).keepingId() : factory;
        Factory<Object> complete;
        try {
            complete = entry.place().reading("", () -> linked(entry, values, values.apply(start, now)));
        } catch (Failure mistake) {
            mistakes.add(mistake);
            addMissingLabels(label -> false);
            throw mistakes.together();
        }
        List<Object> records = entry.place().reading("", () -> create(entry, complete));
        late.forEach((key, link) -> links.add(() -> with.reading(key, () -> link.apply(records))));
    }

    private List<?> labelled(String label, Class<?> type) {
        // If it is missing, that is said here.
        foreignLabels.remove(SeedOrder.key(label));
        return engine.allLabelled(label, type);
    }

    private Population population(Seeds.Populate populate) {
        Object written = filled(populate.place().get(populate.key()));
        return populate.place().reading(populate.key(), () -> PopulationText.read(engine, written));
    }

    private List<Object> create(Seeds.Entry entry, Factory<Object> factory) {
        int count = entry.place().reading("count", () -> Counts.draw(engine, COUNT, count(entry)));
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
            // A param that is missing does not hide the mistakes beside it.
            boolean generator = fields.keySet().stream().anyMatch(key -> key.startsWith("$"));
            fields.forEach((key, element) -> {
                Runnable filling = () -> copy.put(key, filled(element), fields.lineOf(key));
                if (generator) {
                    filling.run();
                } else {
                    mistakes.passes(filling);
                }
            });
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
