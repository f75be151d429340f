package dev.factories.internal.text;

import static java.util.Objects.requireNonNull;

import dev.factories.Generator;
import dev.factories.Generators;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.JsonTrees;
import dev.factories.internal.model.Rules;
import dev.factories.internal.model.TypeModel;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A generator as it is written: an object with a {@code $} key.
 *
 * @param count what stands under {@code $count}
 */
public record GeneratorCall(
        Kind kind, @Nullable Object argument, @Nullable Object count) {
    /** The keys, and what makes a generator of each. */
    public enum Kind {
        BETWEEN("$between", Ranges::between),
        ONE_OF("$oneOf", (place, call) -> place.choice(call, Generators::oneOf)),
        CYCLE("$cycle", (place, call) -> place.choice(call, Generators::cycle)),
        WEIGHTED("$weighted", TextGenerators::weighted),
        AGO("$ago", (place, call) -> Generators.ago(Ranges.amount(place, call))),
        FROM_NOW("$fromNow", (place, call) -> Generators.fromNow(Ranges.amount(place, call))),
        PAST("$past", (place, call) -> Generators.past(Ranges.amount(place, call))),
        FUTURE("$future", (place, call) -> Generators.future(Ranges.amount(place, call))),
        TEMPLATE("$template", (place, call) -> place.reader().texts().template(place, call)),
        REGEX("$regex", (place, call) -> place.reader().texts().regex(place, call)),
        FIND("$find", LookUps::find),
        FIND_OR_CREATE("$findOrCreate", LookUps::find),
        STORED("$stored", LookUps::stored),
        SOME("$some", TextGenerators::some);

        private final String key;

        @SuppressWarnings("ImmutableEnumChecker") // None has state.
        private final BiFunction<TextGenerators, GeneratorCall, Generator<?>> maker;

        Kind(String key, BiFunction<TextGenerators, GeneratorCall, Generator<?>> maker) {
            this.key = key;
            this.maker = maker;
        }

        @Override
        public String toString() {
            return key;
        }
    }

    static final String COUNT = "$count";

    private static final String PARAM = "a param";

    /** The form of a param, which says nothing about its values. */
    static Form untyped() {
        Form form = plain(Object.class);
        form.rules().because(PARAM);
        return form;
    }

    private static boolean isUntyped(Form form) {
        return form.rules().descriptions().contains(PARAM);
    }

    static Form plain(Class<?> type) {
        return new Form(Form.Kind.VALUE, type, false, new Rules(), null, null, null);
    }

    /** Null for anything else, which includes every object that the form takes as data or as attributes. */
    static @Nullable GeneratorCall in(Form form, @Nullable Object value) {
        if (!(value instanceof Map<?, ?> written) || isData(form) || written.containsKey(TextValues.FACTORY)) {
            return null;
        }
        Form held = form.isPlural() ? form.content().referred() : form;
        List<String> marked = written.keySet().stream()
                .map(String::valueOf)
                .filter(key -> key.startsWith("$") && !(held.hasModel() && isAttribute(held.model(), key)))
                .toList();
        String key =
                marked.stream().filter(each -> kindOf(each) != null).findFirst().orElse(null);
        if (key == null) {
            if (marked.isEmpty() || held.hasModel() || isUntyped(form) || isData(held)) {
                return null;
            }
            throw unknown(marked.get(0));
        } else if (held.isObject() && isData(held)) {
            // A single object stands for a list of one.
            return null;
        }
        Kind kind = requireNonNull(kindOf(key));
        Object count = null;
        for (Map.Entry<?, ?> entry : written.entrySet()) {
            String other = String.valueOf(entry.getKey());
            if (kind == Kind.SOME && other.equalsIgnoreCase(COUNT)) {
                count = entry.getValue();
            } else if (!other.equals(key) && isUntyped(form)) {
                // A query for a document store, say.
                return null;
            } else if (!other.equals(key)) {
                throw Failure.input(kind + " stands alone in its object"
                        + (kind == Kind.SOME ? ", or with " + COUNT : "") + ", but there is also "
                        + Shown.value(other) + ". Remove that.");
            }
        }
        return new GeneratorCall(kind, written.get(key), count);
    }

    /** Names are matched without their punctuation, so {@code $cycle} has always named an attribute {@code cycle}. */
    private static boolean isAttribute(TypeModel model, String key) {
        return model.findAny(key) != null;
    }

    private static boolean isData(Form form) {
        return form.kind() == Form.Kind.MAP
                || (form.type() == Object.class && !isUntyped(form))
                || JsonTrees.includes(form.type())
                || (form.isObject()
                        ? form.model().isMap() && !form.model().isEntity()
                        : !form.isPlural() && form.rules().isJson());
    }

    private static @Nullable Kind kindOf(String key) {
        return Arrays.stream(Kind.values())
                .filter(kind -> Names.key(kind.key).equals(Names.key(key)))
                .findFirst()
                .orElse(null);
    }

    static Failure unknown(String key) {
        return Failure.input(
                key.equalsIgnoreCase(COUNT)
                        ? COUNT + " goes with $some. For new objects, give the count itself."
                        : key.equals("$param")
                                ? "$param stands alone in its object, and only in a seed file."
                                : "There is no generator " + Shown.value(key) + ". "
                                        + Names.suggest(
                                                key,
                                                Arrays.stream(Kind.values())
                                                        .map(Kind::toString)
                                                        .toList()));
    }

    /** Whether there is a {@code $} key anywhere in the value. */
    public static boolean mayBeIn(@Nullable Object value) {
        return value instanceof Map<?, ?> map
                ? map.entrySet().stream()
                        .anyMatch(entry -> String.valueOf(entry.getKey()).startsWith("$") || mayBeIn(entry.getValue()))
                : value instanceof List<?> list && list.stream().anyMatch(GeneratorCall::mayBeIn);
    }

    Generator<?> at(TextGenerators place) {
        return kind.maker.apply(place, this);
    }

    boolean isChoice() {
        return kind == Kind.ONE_OF || kind == Kind.CYCLE || kind == Kind.WEIGHTED;
    }

    boolean isLookUp() {
        return kind == Kind.FIND || kind == Kind.FIND_OR_CREATE || kind == Kind.STORED;
    }

    /** The values that it lists, as they are written. A key is text only because it is a key. */
    List<?> listed() {
        if (kind == Kind.WEIGHTED && argument instanceof Map<?, ?> weights) {
            return weights.keySet().stream()
                    .map(key -> key == null || key.equals("null") ? null : new UnquotedScalar(key.toString()))
                    .toList();
        }
        return argument instanceof List<?> list ? list : TextValues.isLabel(argument) ? List.of(argument) : List.of();
    }

    /** Whether it gives the collection a number of elements, rather than the elements. */
    boolean counts(Form form) {
        if (!form.isPlural()) {
            return false;
        } else if (kind == Kind.BETWEEN) {
            return TextValues.isCount(form, 1);
        }
        return isChoice()
                && !listed().isEmpty()
                && listed().stream().allMatch(option -> {
                    GeneratorCall inner = in(form, option);
                    return inner != null ? inner.counts(form) : option != null && TextValues.isCount(form, option);
                });
    }

    Failure wants(String what) {
        return Failure.input(kind + " takes " + what + ", but got " + Shown.value(argument) + ".");
    }

    Failure unfit(TextGenerators place, String gives) {
        return Failure.input(kind + " gives " + gives + ", but " + place.subject() + " takes "
                + place.form().type().getSimpleName() + ".");
    }
}
