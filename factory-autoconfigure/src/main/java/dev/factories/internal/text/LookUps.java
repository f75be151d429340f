package dev.factories.internal.text;

import static java.util.Objects.requireNonNull;

import dev.factories.Context;
import dev.factories.Factory;
import dev.factories.Generator;
import dev.factories.Generators;
import dev.factories.Pick;
import dev.factories.Strategy;
import dev.factories.internal.Advice;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.basis.Making;
import dev.factories.internal.basis.Picker;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.Rules;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.model.Wrapping;
import dev.factories.internal.plan.RelationMatch;
import dev.factories.internal.recipe.Recipe;
import dev.factories.internal.settings.Limits;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Rows that are named by their values or their place in the store. Only what the output shows can be asked about. */
final class LookUps {
    private static final Map<String, Function<Pick<?, ?>, Generator<?>>> PICKS =
            Map.of("first", Pick::first, "last", Pick::last, "random", Pick::random, "evenly", Pick::evenly);

    /** The values that a row must have: those that are known, as a factory, and those that each object draws. */
    private record Wanted(Factory<Object> fixed, Map<String, Generator<?>> drawn) {
        Factory<Object> with(Function<Generator<?>, @Nullable Object> drawing) {
            Factory<Object> matching = fixed;
            for (Map.Entry<String, Generator<?>> entry : drawn.entrySet()) {
                matching = matching.with(entry.getKey(), drawing.apply(entry.getValue()));
            }
            return matching;
        }
    }

    private LookUps() {}

    static Generator<?> stored(TextGenerators place, GeneratorCall call) {
        Factory<Object> rows = rowsFor(place, call);
        Function<Pick<?, ?>, Generator<?>> pick = PICKS.get(Names.key(String.valueOf(call.argument())));
        if (pick == null || !(call.argument() instanceof CharSequence)) {
            throw call.wants("first, last, random or evenly");
        }
        place.reader().references().needs(rows);
        Generator<?> picking = pick.apply(Generators.stored(place.form().type()));
        return picking instanceof Picker picker
                ? new PickedRow(checked(place, rows, picking), picker)
                : checked(place, rows, picking);
    }

    private record PickedRow(Generator<?> generator, Picker picker) implements Generator<Object>, Picker {
        @Override
        public @Nullable Object next(Context context) {
            return generator.next(context);
        }

        @Override
        public List<?> candidates(Making context) {
            return picker.candidates(context);
        }
    }

    private static Generator<?> checked(TextGenerators place, Factory<Object> rows, Generator<?> picking) {
        return context -> {
            if (context.strategy() == Strategy.CREATE && rows.stored().isEmpty()) {
                throw Failure.input("There is no " + place.form().model() + " for $stored to take. Make one first.");
            }
            return picking.next(context);
        };
    }

    static Generator<?> find(TextGenerators place, GeneratorCall call) {
        Factory<Object> rows = rowsFor(place, call);
        if (!(call.argument() instanceof Map<?, ?> values) || values.isEmpty()) {
            throw call.wants("an object of values, such as {name: dog}");
        }
        return finding(place, rows, values, call.kind() == GeneratorCall.Kind.FIND_OR_CREATE);
    }

    private static Generator<?> finding(
            TextGenerators place, Factory<Object> rows, Map<?, ?> values, boolean creating) {
        Wanted wanted = wanted(place, rows, values);
        if (!creating) {
            place.reader().references().needs(wanted.fixed());
        }
        Function<Factory<Object>, Object> search = matching -> {
            List<Object> found = matching.stored();
            return !creating
                    ? only(found, place.form().model(), values)
                    : found.isEmpty() ? matching.findOrCreate() : found.get(0);
        };
        if (place.reader().searchesAtOnce()
                && wanted.drawn().values().stream().allMatch(TextGenerators.Fixed.class::isInstance)) {
            return new TextGenerators.Fixed(search.apply(wanted.with(each -> ((TextGenerators.Fixed) each).value())));
        }
        return context -> {
            Factory<Object> matching = wanted.with(each -> each.next(context));
            return context.strategy() == Strategy.CREATE ? search.apply(matching) : standIn(matching, context);
        };
    }

    private static Object standIn(Factory<Object> factory, Context context) {
        return context.strategy() == Strategy.STUB ? factory.stub() : factory.build();
    }

    private static Object only(List<?> found, TypeModel model, Map<?, ?> values) {
        if (found.size() != 1) {
            throw Failure.input(
                    found.isEmpty()
                            ? "There is no " + model + " with " + shown(values)
                                    + ". Make it first, or use $findOrCreate."
                            : "There are " + found.size() + " rows of " + model + " with " + shown(values)
                                    + ". Give values that only one has.");
        }
        return found.get(0);
    }

    private static String shown(Map<?, ?> values) {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + " = "
                        + (entry.getValue() instanceof Map<?, ?> inner
                                ? "{" + shown(inner) + "}"
                                : Shown.value(entry.getValue())))
                .collect(Collectors.joining(" and "));
    }

    /** An object among the values of a generator: the row with an id, or else a new one each time. */
    static Generator<?> object(TextGenerators place, Object written) {
        Form form = place.form();
        Map<?, ?> values = place.reader().overrides(place.subject(), form, written);
        Factory<Object> usual = usual(place);
        if (form.model().isEntity() && namesRow(form.model(), values)) {
            return finding(place, usual, values, false);
        }
        Factory<Object> factory = place.reader().element(usual, form, values);
        return context -> !form.model().isEntity()
                ? factory.build()
                : context.strategy() == Strategy.CREATE ? factory.create() : standIn(factory, context);
    }

    private static boolean namesRow(TypeModel model, Map<?, ?> values) {
        return values.keySet().stream()
                .map(key -> model.find(key.toString().split("\\.", 2)[0]))
                .anyMatch(first -> first != null && first.is(MappedAttribute.Flag.ID));
    }

    private static Factory<Object> rowsFor(TextGenerators place, GeneratorCall call) {
        if (!place.form().isObject() || !place.form().model().isEntity()) {
            throw call.unfit(place, "a row for a relation");
        }
        return usual(place);
    }

    private static Factory<Object> usual(TextGenerators place) {
        return Recipe.from(place.factory()).book().defaultFor(place.form().model());
    }

    private static Wanted wanted(TextGenerators place, Factory<Object> rows, Map<?, ?> values) {
        Map<String, Generator<?>> drawn = new LinkedHashMap<>();
        Map<String, @Nullable Object> fixed = new LinkedHashMap<>();
        sort(place, rows, "", values, fixed, drawn);
        return new Wanted(place.reader().apply(rows, fixed), drawn);
    }

    /** Refuses whatever a search would pass over in silence. */
    private static void sort(
            TextGenerators place,
            Factory<Object> rows,
            String start,
            Map<?, ?> values,
            Map<String, @Nullable Object> fixed,
            Map<String, Generator<?>> drawn) {
        TextValues reader = place.reader();
        TypeModel model = Inspection.modelOf(rows);
        values.forEach((key, value) -> {
            String path = start + key;
            List<Attribute> steps = readable(reader, model, path);
            Attribute last = steps.get(steps.size() - 1);
            Form form = last.form().unwrapped().referred();
            TypeModel owner = requireNonNull(TextValues.ownerAt(model, path));
            if (form.isPlural() || (!last.isMapped() && !last.isVirtual() && owner.mapping() != null)) {
                throw Failure.input("A row cannot be found by " + last + ", which is "
                        + (form.isPlural() ? "a collection." : "not stored."));
            } else if (GeneratorCall.in(form, value) != null
                    || (TextValues.isLabel(value) && (form.isObject() || TextValues.holdsId(last)))) {
                drawn.put(
                        path,
                        new TextGenerators(reader, place.factory(), place.path(), last, form, TextValues.holdsId(last))
                                .of(value));
            } else if (form.isObject() && value instanceof Map<?, ?> inner && !inner.isEmpty()) {
                sort(place, rows, path + ".", inner, fixed, drawn);
            } else {
                if (form.isObject() && value != null && !(value instanceof Map<?, ?>)) {
                    // The value stands for an id, or for the only attribute.
                    Attribute sole = Wrapping.soleAttribute(form);
                    (sole != null ? List.of(sole.name()) : form.model().id())
                            .forEach(part -> readable(reader, model, path + "." + part));
                }
                fixed.put(path, value);
            }
        });
    }

    /** The attributes along a path, each of which the caller may see. */
    static List<Attribute> readable(TextValues reader, TypeModel root, String path) {
        Limits.checkPath(reader.engine().settings(), path);
        List<Attribute> steps = root.path(path);
        TypeModel owner = root;
        for (Attribute step : steps) {
            reader.checkReach(owner, step, path);
            if (!new Rendering(reader.engine()).mayShow(owner, step)) {
                throw hidden(step);
            }
            Form held = step.form().innermost();
            owner = held.hasModel() ? held.model() : owner;
        }
        return steps;
    }

    static Failure hidden(Attribute attribute) {
        return Failure.input(attribute + " is hidden from the output, so a generator cannot read it or search by it.");
    }

    static Factory<Object> link(
            TextValues reader, Factory<Object> start, Map<?, ?> with, Object written, LongConsumer elements) {
        TypeModel model = Inspection.modelOf(start);
        Set<Attribute> taken = with.keySet().stream()
                .flatMap(key -> Stream.ofNullable(model.find(String.valueOf(key).split("\\.", 2)[0])))
                .collect(Collectors.toCollection(HashSet::new));
        List<List<?>> groups = linked(reader, model, written);
        long held = 0;
        for (List<?> records : groups) {
            List<Attribute> fitting = model.attributes().stream()
                    .filter(each -> each.form().innermost().isObject()
                            && records.stream()
                                    .limit(1)
                                    .anyMatch(each.form().innermost().type()::isInstance))
                    .toList();
            boolean takesAll = fitting.stream().anyMatch(each -> each.form().isPlural());
            if (!takesAll && fitting.size() == 1 && !taken.add(fitting.get(0))) {
                throw Failure.input(
                        fitting.get(0) + " holds one row, but \"linked-to\" gives it another. Remove one of them.");
            }
            held += takesAll ? records.size() : 1;
            elements.accept(held);
        }
        Factory<Object> factory = start.linkedTo(groups.toArray());
        return groups.isEmpty() ? start : Inspection.checked(factory);
    }

    /** Needs no row, so a file's check finds it too. */
    private static void checkRelated(TextValues reader, TypeModel model, @Nullable TypeModel other) {
        if (other != null
                && other.isEntity()
                && Stream.concat(
                                Stream.of(other),
                                TextValues.subtypes(other).stream()
                                        .map(reader.engine().models()::of))
                        .allMatch(type -> RelationMatch.candidates(model, type).isEmpty())) {
            throw Failure.input(Advice.inText(RelationMatch.unrelated(model, other)));
        }
    }

    /** The mistake, with a pointer to {@code linked-to} if the unknown name is that of a type which holds this one. */
    static Failure pointingToLink(TextValues reader, TypeModel model, String name, Failure mistake) {
        if (!String.valueOf(mistake.getMessage()).contains(" has no attribute ")) {
            return mistake;
        }
        String wanted = Names.key(name);
        return reader.engine().directory().names().stream()
                .filter(factory -> wanted.equals(Names.key(factory)) || wanted.equals(Names.key(factory) + "id"))
                .flatMap(factory ->
                        RelationMatch.candidates(
                                        model,
                                        Inspection.modelOf(reader.engine().of(factory)))
                                .stream()
                                .filter(match -> match.ofFirst() == null)
                                .map(match -> Failure.input(mistake.getMessage() + " To put it in " + match.owning()
                                        + ", write \"linked-to\": {\"" + factory + "\": id} beside \"with\".")))
                .findFirst()
                .orElse(mistake);
    }

    /** The records that each entry of {@code linked-to} stands for. Those that are not made yet are left out. */
    private static List<List<?>> linked(TextValues reader, TypeModel own, @Nullable Object written) {
        List<List<?>> all = new ArrayList<>();
        for (Object entry : written instanceof Map<?, ?> ? List.of(written) : Containers.contents(written)) {
            if (entry instanceof CharSequence labels && !labels.toString().isBlank()) {
                for (String label : StringUtils.tokenizeToStringArray(labels.toString(), ",|")) {
                    checkRelated(reader, own, reader.references().modelOf(label.replaceFirst("^@", "")));
                    Optional.ofNullable(reader.labelled(null, label.startsWith("@") ? label : "@" + label))
                            .ifPresent(all::add);
                }
            } else if (entry instanceof Map<?, ?> rows && !rows.isEmpty()) {
                rows.forEach((factory, ids) -> Optional.ofNullable(rowsOf(reader, own, String.valueOf(factory), ids))
                        .ifPresent(all::add));
            } else {
                throw Failure.input(
                        "\"linked-to\" takes labels such as \"@ada\", and objects such as {\"customer\": 7}, but got "
                                + Shown.value(entry) + ".");
            }
        }
        return all;
    }

    private static @Nullable List<?> rowsOf(TextValues reader, TypeModel own, String factory, @Nullable Object ids) {
        Factory<Object> rows = reader.engine().of(factory);
        TypeModel model = Inspection.modelOf(rows);
        if (ids == null || !model.isEntity()) {
            throw Failure.input(
                    "\"linked-to\" takes the name of a factory of rows with an id, such as {\"customer\": 7}, but got "
                            + Shown.value(factory) + " with " + Shown.value(ids) + ".");
        }
        checkRelated(reader, own, model);
        Form form = new Form(Form.Kind.RELATED, model.type(), false, new Rules(), null, null, () -> model);
        List<Object> found = new ArrayList<>();
        boolean complete = true;
        for (Object id : ids instanceof List<?> several ? several : List.of(ids)) {
            GeneratorCall call = GeneratorCall.in(form, id);
            Map<?, ?> values = reader.overrides(
                    factory, form, call != null && call.kind() == GeneratorCall.Kind.FIND ? call.argument() : id);
            Wanted wanted = call == null || call.kind() == GeneratorCall.Kind.FIND
                    ? wanted(new TextGenerators(reader, rows, "", factory, form, false), rows, values)
                    : null;
            if (wanted == null || values.isEmpty() || !wanted.drawn().isEmpty()) {
                throw Failure.input(
                        "\"linked-to\" names a row by its id or by plain values. Put a generator under \"with\".");
            }
            reader.references().needs(wanted.fixed());
            complete &= reader.references().areReady();
            if (complete) {
                List<Object> stored = wanted.fixed().stored();
                if (stored.isEmpty()) {
                    throw Failure.input("There is no " + model + " with " + shown(values) + " to link to.");
                }
                found.add(only(stored, model, values));
            }
        }
        return complete ? found : null;
    }
}
