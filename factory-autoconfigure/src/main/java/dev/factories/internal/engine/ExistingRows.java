package dev.factories.internal.engine;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds rows that are there already, and tells saved objects from new ones. */
final class ExistingRows {

    private record RowKey(Class<?> root, List<Object> id) {}

    private ExistingRows() {}

    /** The row, or the node of this call, whose id the plan gives. Null if there is none, and one can be made. */
    static @Nullable Object withIdOf(Node holder, Plan plan) {
        Call call = holder.call();
        RowKey key = keyOf(call, plan);
        if (key == null) {
            return null;
        }
        Object known = call.memory().get(key);
        if (known instanceof Node) {
            return known;
        }
        TypeModel model = plan.engine().models.of(key.root());
        Object row = known != null
                ? known
                : call.store(model.type())
                        .flatMap(store -> store.findById(model, key.id()))
                        .orElse(null);
        if (row != null) {
            call.memory().put(key, row);
            checkOtherValues(call, plan, row, model + " " + show(key.id()), "");
        } else if (call.mayRead()
                && model.id().stream().anyMatch(path -> model.last(path).is(Flag.GENERATED))) {
            throw Failure.input("There is no " + model + " with id " + show(key.id())
                    + ", and its ids are generated. Create it first, or leave the id out.");
        }
        return row;
    }

    /** Notes a node that is being made for a given id, so that the call makes it once. */
    static void remember(Node node) {
        RowKey key = keyOf(node.call(), node.plan());
        if (key != null) {
            node.call().memory().put(key, node);
        }
    }

    private static @Nullable RowKey keyOf(Call call, Plan plan) {
        MappedType mapping = plan.model().mapping();
        if (mapping == null || mapping.id().isEmpty()) {
            return null;
        }
        List<Object> id = new ArrayList<>();
        for (String path : mapping.id()) {
            Object value = constantAt(call, plan, plan.model().path(path));
            if (value == null) {
                return null;
            }
            id.add(value);
        }
        return new RowKey(mapping.root(), id);
    }

    private static @Nullable Object constantAt(Call call, Plan plan, List<Attribute> steps) {
        Plan.Setting setting = plan.setting(plan.slotOf(steps.get(0).name()));
        List<Attribute> rest = steps.subList(1, steps.size());
        if (setting != null && setting.source() instanceof Source.Constant constant) {
            return Paths.read(call, constant.value(), rest);
        }
        if (setting == null || !(setting.source() instanceof Source.One one)) {
            return null;
        }
        if (!rest.isEmpty()) {
            return constantAt(call, one.part().plan(), rest);
        }
        RowKey related = keyOf(call, one.part().plan());
        return related == null
                ? null
                : call.store(related.root())
                        .flatMap(store -> store.findById(one.part().plan().model(), related.id()))
                        .orElse(null);
    }

    /** Linking never changes a row, so what the caller said beside the id has to be true of it. */
    private static void checkOtherValues(Call call, Plan plan, @Nullable Object object, String row, String prefix) {
        Object opened = object == null ? null : call.open(object);
        for (Attribute attribute : plan.model().attributes()) {
            Plan.Setting setting = plan.setting(attribute.slot());
            // What saving fills in changes by itself, and what is not mapped is not in the row.
            boolean comparable = !attribute.form().isPlural()
                    && (attribute.is(Flag.ID) || !(attribute.is(Flag.GENERATED) || attribute.is(Flag.VERSION)))
                    && (attribute.isMapped() || plan.model().mapping() == null);
            if (setting == null || !setting.origin().caller() || !comparable) {
                continue;
            }
            Object actual = attribute.isDeclaredFor(opened) ? attribute.read(requireNonNull(opened)) : null;
            String path = Names.path(prefix, attribute.name());
            if (setting.source() instanceof Source.One one) {
                checkOtherValues(call, one.part().plan(), actual, row, path);
            } else if (setting.source() instanceof Source.Constant constant
                    && !attribute.form().isObject()
                    && !Sameness.sameValue(constant.value(), actual)) {
                throw Failure.input(
                        row + " has " + path + " = " + Shown.value(actual) + ", not " + Shown.value(constant.value())
                                + ". Linking never changes a row: give the id alone, or leave it out to make a new one.");
            }
        }
    }

    /** A row for a required self-reference to end at, where the object's own id comes too late for that. */
    static Optional<Object> anchorFor(Node node, TypeModel model) {
        boolean generated =
                model.id().stream().anyMatch(path -> model.last(path).is(Flag.GENERATED_BY_INSERT));
        return generated
                ? node.call()
                        .store(model.type())
                        .filter(store -> store.supports(model.type()))
                        .flatMap(store ->
                                store.select(model, Store.Search.FIRST).stream().findFirst())
                : Optional.empty();
    }

    /** Whether an object from outside the call has a row. Where the call must not read, having an id is taken for it. */
    static boolean isSaved(Call call, Object object) {
        TypeModel model = call.modelOf(object);
        if (call.engine()
                .stores
                .holding(object)
                .filter(store -> store.holds(object))
                .isPresent()) {
            return true;
        }
        Optional<List<Object>> id = Paths.id(call, model, object);
        if (id.isEmpty()
                || !call.mayRead()
                || model.id().stream().anyMatch(path -> model.last(path).is(Flag.GENERATED))) {
            return id.isPresent();
        }
        boolean partsSaved = id.get().stream()
                .allMatch(part -> !call.engine().stores.holding(part).isPresent() || isSaved(call, part));
        return partsSaved
                && call.store(model.type())
                        .flatMap(store -> store.findById(model, id.get()))
                        .isPresent();
    }

    static Object reload(Engine engine, Object saved) {
        Class<?> type = engine.stores.typeOf(saved);
        TypeModel model = engine.models.of(type);
        String headline = "Cannot reload " + model + ": ";
        return Call.reading(engine.plans.recipe(model).plan(), call -> {
            Store store = call.store(type)
                    .filter(found -> engine.stores.saver(type).isPresent())
                    .orElseThrow(() -> new Failure(Failure.Kind.MODEL, headline + "no store holds that type."));
            // A generated id may be known only once pending inserts have run.
            store.flush();
            List<Object> id = Paths.id(call, model, saved)
                    .orElseThrow(() -> Failure.input(headline + "it has no id, so it was never saved."));
            return store.reload(model, saved, id)
                    .orElseThrow(() -> Failure.input(headline + "there is no row with id " + show(id) + "."));
        });
    }

    private static String show(List<Object> id) {
        return id.stream().map(Shown::value).collect(joining(", "));
    }
}
