package dev.factories.internal.text;

import static java.util.Objects.requireNonNull;

import dev.factories.Context;
import dev.factories.Factory;
import dev.factories.Generator;
import dev.factories.Generators;
import dev.factories.Strategy;
import dev.factories.internal.Failure;
import dev.factories.internal.Identity;
import dev.factories.internal.Shown;
import dev.factories.internal.assembly.SoleParents;
import dev.factories.internal.basis.Choice;
import dev.factories.internal.basis.Making;
import dev.factories.internal.basis.Picker;
import dev.factories.internal.graph.Node;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.Wrapping;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes generators of what is written at one place.
 *
 * @param factory the one that the path starts from
 * @param subject the place, as a message names it
 * @param holdsId whether a label stands for its record's id here
 */
record TextGenerators(
        TextValues reader, Factory<Object> factory, String path, Object subject, Form form, boolean holdsId) {
    /** A value that is known as soon as it is read. */
    record Fixed(@Nullable Object value) implements Generator<Object> {
        @Override
        public @Nullable Object next(Context context) {
            return value;
        }
    }

    /** Takes one of some fixed values, so that a unique key can have another taken. */
    private record Among(List<@Nullable Object> values, Generator<?> generator)
            implements Generator<Object>, Choice, Picker {
        @Override
        public @Nullable Object next(Context context) {
            return generator.next(context);
        }

        @Override
        public List<?> candidates(Making context) {
            return values;
        }
    }

    /** The same place, for a part of its value. */
    TextGenerators as(Form part) {
        return new TextGenerators(
                reader, factory, path, subject, part.unwrapped().referred(), holdsId);
    }

    /** The place of what a value object with a single attribute holds; or else this one. */
    TextGenerators bare() {
        Attribute sole = Wrapping.soleAttribute(form);
        return sole == null ? this : as(sole.form()).bare();
    }

    /** For a generator, or for any value that may stand inside one. */
    Generator<?> of(@Nullable Object written) {
        GeneratorCall call = GeneratorCall.in(form, written);
        if (written == null) {
            return new Fixed(Conversion.convert(subject, form, null));
        } else if (call != null && (!form.isPlural() || call.isChoice() || call.kind() == GeneratorCall.Kind.SOME)) {
            return call.at(this);
        } else if (form.kind() == Form.Kind.COLLECTION) {
            return elements(written);
        } else if (isLabel(written)) {
            List<?> records = labelled(written);
            return records.size() == 1 ? new Fixed(records.get(0)) : new InTurn(records);
        }
        Object value = reader.forms().accepted(form, written);
        if (form.isObject() && !TextValues.isWhole(form, value)) {
            return LookUps.object(this, value);
        }
        return new Fixed(Conversion.convert(subject, form, reader.spelling().plain(subject, form, value)));
    }

    private Generator<?> elements(Object written) {
        GeneratorCall whole = GeneratorCall.in(form, written);
        if (TextValues.isCount(form, written) || (whole != null && whole.counts(form))) {
            throw Failure.input("The choices for " + subject + " must all be counts, or all be elements.");
        }
        TextGenerators element = as(form.content());
        List<Generator<?>> parts = new ArrayList<>();
        for (Object each : TextValues.elementsOf(form, written)) {
            GeneratorCall call = GeneratorCall.in(element.form, each);
            if (element.isLabel(each)) {
                parts.add(new Fixed(element.labelled(requireNonNull(each))));
            } else if (call != null && call.kind() == GeneratorCall.Kind.SOME) {
                parts.add(call.at(this));
            } else {
                Generator<?> one = element.of(each);
                parts.add(context -> Collections.singletonList(one.next(context)));
            }
        }
        return context -> {
            List<@Nullable Object> all = new ArrayList<>();
            parts.forEach(part -> all.addAll(Containers.contents(part.next(context))));
            return all;
        };
    }

    private boolean isLabel(@Nullable Object written) {
        return TextValues.isLabel(written) && (form.isObject() || holdsId);
    }

    /** While a file is only checked, its labels have no records. One null then stands for them. */
    private List<?> labelled(Object label) {
        List<?> records = reader.labelled(form, label);
        return records == null ? Collections.singletonList(null) : records;
    }

    /** Each record of a label is an option of its own. */
    private List<Generator<?>> options(GeneratorCall call) {
        TextGenerators single = form.isPlural() ? as(form.content()) : this;
        if (call.listed().isEmpty() || (TextValues.isLabel(call.argument()) && !single.isLabel(call.argument()))) {
            throw call.wants("an array of values" + (single.isLabel("@label") ? " or a \"@label\"" : ""));
        }
        List<Generator<?>> options = new ArrayList<>();
        for (Object option : call.listed()) {
            if (single.isLabel(option)) {
                List<?> records = single.labelled(requireNonNull(option));
                reader.texts().spend(records.size());
                records.forEach(
                        record -> options.add(new Fixed(form.isPlural() ? Collections.singletonList(record) : record)));
            } else {
                options.add(of(option));
            }
        }
        return options;
    }

    Generator<?> choice(GeneratorCall call, Function<List<Generator<?>>, Generator<Generator<?>>> choosing) {
        List<Generator<?>> options = options(call);
        return chosen(options, choosing.apply(options));
    }

    private static Generator<?> chosen(List<Generator<?>> options, Generator<Generator<?>> choosing) {
        Generator<?> chosen = context -> requireNonNull(choosing.next(context)).next(context);
        if (!options.stream().allMatch(Fixed.class::isInstance)) {
            return chosen;
        }
        List<@Nullable Object> values = new ArrayList<>();
        options.forEach(option -> values.add(((Fixed) option).value()));
        return new Among(values, chosen);
    }

    Generator<?> weighted(GeneratorCall call) {
        if (!(call.argument() instanceof Map<?, ?> written) || written.isEmpty()) {
            throw call.wants("values with their weights, such as {paid: 9, void: 1}");
        }
        List<Generator<?>> options = new ArrayList<>();
        SortedMap<Integer, Double> weights = new TreeMap<>();
        Iterator<?> keys = call.listed().iterator();
        for (Object given : written.values()) {
            Object key = keys.next();
            Generator<?> option = isLabel(key)
                    ? choice(new GeneratorCall(GeneratorCall.Kind.ONE_OF, key, null), Generators::oneOf)
                    : of(key);
            double weight = weight(key, given);
            if (weight > 0) {
                weights.put(options.size(), weight);
                options.add(option);
            }
        }
        if (options.isEmpty()) {
            throw call.wants("at least one weight above 0");
        }
        return chosen(options, Generators.<Integer>weighted(weights).<Generator<?>>map(options::get));
    }

    private double weight(@Nullable Object key, @Nullable Object given) {
        String what = "The weight of " + Shown.value(key);
        Form number = GeneratorCall.plain(BigDecimal.class);
        if (Conversion.convert(what, number, reader.spelling().plain(what, number, given)) instanceof BigDecimal weight
                && weight.signum() >= 0
                && weight.doubleValue() <= Long.MAX_VALUE) {
            return weight.doubleValue();
        }
        throw Failure.input(what + " must be a number from 0 up, but is " + Shown.value(given) + ".");
    }

    Generator<?> some(GeneratorCall call) {
        if (form.kind() != Form.Kind.COLLECTION) {
            throw Failure.input("$some fills a collection, but " + subject + " holds one value. Use $oneOf.");
        }
        Set<Object> seen = new HashSet<>();
        List<Generator<?>> options = as(form.content()).options(call).stream()
                // Rows may be equal and yet distinct.
                .filter(option -> seen.add(
                        option instanceof Fixed fixed
                                        && fixed.value() != null
                                        && form.content().isObject()
                                ? new Identity(fixed.value())
                                : option))
                .toList();
        Generator<Integer> count =
                call.count() == null ? Generators.between(1, options.size()) : Counts.of(this, call.count());
        boolean known = !options.contains(new Fixed(null));
        if (known && call.count() != null && Counts.least(call.count()) > options.size()) {
            throw Failure.input("$some asks for at least " + Counts.least(call.count()) + " of "
                    + Shown.value(call.argument()) + ", which has only " + options.size() + ". Lower $count.");
        }
        return context -> {
            int size = Math.min(options.size(), requireNonNull(count.next(context)));
            // Floyd's way takes time by what is drawn, not by what there is.
            SortedSet<Integer> drawn = new TreeSet<>();
            for (int last = options.size() - size; last < options.size(); last++) {
                int next = context.random().nextInt(last + 1);
                drawn.add(drawn.contains(next) ? last : next);
            }
            Collection<Integer> taken = context.strategy() == Strategy.CREATE
                            && subject instanceof Attribute relation
                            && relation.is(MappedAttribute.Flag.ONE_TO_MANY)
                    ? unclaimed(call, options, drawn, child -> SoleParents.isTaken((Node) context, relation, child))
                    : drawn;
            return taken.stream().map(i -> options.get(i).next(context)).toList();
        };
    }

    /** A child has one parent, so the next free row stands in for one that another object has. */
    private Collection<Integer> unclaimed(
            GeneratorCall call, List<Generator<?>> options, SortedSet<Integer> drawn, Predicate<Object> isTaken) {
        SortedSet<Integer> taken = new TreeSet<>();
        for (int start : drawn) {
            OptionalInt free = IntStream.range(start, start + options.size())
                    .map(i -> i % options.size())
                    .filter(i -> !taken.contains(i)
                            && !(options.get(i) instanceof Fixed fixed
                                    && fixed.value() != null
                                    && isTaken.test(fixed.value())))
                    .findFirst();
            if (free.isEmpty()) {
                break;
            }
            taken.add(free.getAsInt());
        }
        if (taken.size() < (call.count() == null ? 1 : Counts.least(call.count()))) {
            throw Failure.input(
                    "$some has too few left of " + Shown.value(call.argument()) + ", because each can be in " + subject
                            + " of only one object. Give more of them, or a lower $count.");
        }
        return taken;
    }
}
