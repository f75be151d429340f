package dev.factories.internal.text;

import dev.factories.internal.Failure;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.PathStep;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.settings.Limits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The least that values written as text ask for, with each generator at its most. It is worked out from the types alone, so that too much can be refused
 * before any of it is turned into layers and plans. Mistakes count as nothing here: {@link TextValues} reports them.
 */
public final class Demand {
    /**
     * An amount, which stops growing far beyond any limit.
     *
     * @param elements the plain values and the existing records that go into collections and maps
     */
    public record Size(long objects, long elements) {
        private static final Size NONE = new Size(0, 0);
        private static final Size ONE = new Size(1, 0);
        private static final long MOST = 1L << 31;

        public Size {
            objects = Math.min(objects, MOST);
            elements = Math.min(elements, MOST);
        }

        public Size times(int count) {
            return new Size(objects * count, elements * count);
        }

        private Size plus(Size other) {
            return new Size(objects + other.objects, elements + other.elements);
        }

        private Size atLeast(Size other) {
            return new Size(Math.max(objects, other.objects), Math.max(elements, other.elements));
        }
    }

    /** What paths say about the objects in one attribute, by their index. A single object has the index 0. */
    private record Paths(Map<Integer, Map<Object, @Nullable Object>> byIndex) {
        Map<Object, @Nullable Object> at(int index) {
            return byIndex.computeIfAbsent(index, any -> new HashMap<>());
        }
    }

    private final Engine engine;
    private final ToIntFunction<String> records;

    /** @param records how many records a label has */
    public Demand(Engine engine, ToIntFunction<String> records) {
        this.engine = engine;
        this.records = records;
    }

    /** One object with these values, and all that they put into it. */
    public Size of(TypeModel model, Map<?, ?> values) {
        return object(model, values, null);
    }

    private Size object(TypeModel usual, @Nullable Object written, @Nullable Attribute holder) {
        if (!(written instanceof Map<?, ?> values) || values.isEmpty()) {
            return Size.ONE;
        }
        Object factory = values.get(TextValues.FACTORY);
        TypeModel model =
                factory == null ? usual : orElse(() -> Inspection.modelOf(engine.of(factory.toString())), usual);
        Attribute inverse = holder == null ? null : holder.inverseIn(model);
        Map<Attribute, @Nullable Object> direct = new HashMap<>();
        Map<Attribute, Paths> paths = new HashMap<>();
        Size size = Size.ONE;
        for (Map.Entry<?, ?> entry : values.entrySet()) {
            String key = String.valueOf(entry.getKey());
            Limits.checkPath(engine.settings(), key);
            String[] steps = key.split("\\.", 2);
            int bracket = steps[0].indexOf('[');
            TypeModel owner = ownerOf(model, bracket < 0 ? steps[0] : steps[0].substring(0, bracket));
            Attribute attribute = owner == null || steps.length > 1 ? null : owner.findAny(key);
            PathStep step = owner == null || steps.length == 1 ? null : stepOf(owner, steps[0]);
            if (attribute != null) {
                direct.put(attribute, entry.getValue());
                paths.computeIfAbsent(attribute, any -> new Paths(new HashMap<>()));
            } else if (step != null) {
                paths.computeIfAbsent(step.attribute(), any -> new Paths(new HashMap<>()))
                        .at(Objects.requireNonNullElse(step.index(), 0))
                        .put(steps[1], entry.getValue());
            }
        }
        for (Map.Entry<Attribute, Paths> entry : paths.entrySet()) {
            Attribute attribute = entry.getKey();
            // The holder takes the place of whatever is written for it.
            if (!attribute.equals(inverse) || attribute.form().isPlural()) {
                size = size.plus(attribute(attribute, direct.get(attribute), entry.getValue()));
            }
        }
        return size;
    }

    private Size attribute(Attribute attribute, @Nullable Object value, Paths paths) {
        Form form = attribute.form().unwrapped().referred();
        GeneratorCall call = callIn(form, value);
        boolean counted = call != null
                ? orElse(() -> call.counts(form), false)
                : value != null && TextValues.isCount(form, value);
        if (call != null && !counted) {
            return generated(attribute, form, call).plus(attribute(attribute, null, paths));
        }
        int count = counted ? count(value) : 0;
        if (form.isObject() || (form.hasModel() && !paths.byIndex().isEmpty())) {
            if (value instanceof Map<?, ?> values) {
                paths.at(0).putAll(values);
            }
            boolean made = !paths.byIndex().isEmpty() || (value != null && !TextValues.isLabel(value));
            return made ? object(form.model(), paths.at(0), attribute) : Size.NONE;
        } else if (!form.isPlural() || !form.content().isObject()) {
            return new Size(count, counted ? 0 : elementsIn(value));
        }
        TypeModel model = form.content().referred().model();
        Size listed = Size.NONE;
        for (Object element : counted ? List.of() : TextValues.elementsOf(form, value)) {
            Form content = form.content().referred();
            count += TextValues.isLabel(element) || callIn(content, element) != null ? 0 : 1;
            listed = listed.plus(element(attribute, content, element));
        }
        Size each = object(model, paths.byIndex().remove(PathStep.ALL), attribute);
        Size indexed = Size.NONE;
        for (Map.Entry<Integer, Map<Object, @Nullable Object>> entry :
                paths.byIndex().entrySet()) {
            count = Math.max(count, entry.getKey() + 1);
            indexed = indexed.plus(object(model, entry.getValue(), attribute).atLeast(each));
        }
        return listed.atLeast(indexed.plus(each.times(count - paths.byIndex().size())));
    }

    private Size element(Attribute attribute, Form form, @Nullable Object written) {
        GeneratorCall call = callIn(form, written);
        if (call != null) {
            return generated(attribute, form, call).atLeast(new Size(0, 1));
        }
        return TextValues.isLabel(written)
                ? new Size(0, records.applyAsInt(String.valueOf(written).substring(1)))
                : form.isObject() ? object(form.model(), written, attribute) : new Size(0, 1);
    }

    /** The most that a generator can come to. Generated text is counted as it is made. */
    private Size generated(Attribute attribute, Form form, GeneratorCall call) {
        Form single = form.isPlural() ? form.content().referred() : form;
        if (call.kind() == GeneratorCall.Kind.FIND_OR_CREATE && single.isObject()) {
            return object(single.model(), call.argument(), attribute);
        } else if (call.kind() == GeneratorCall.Kind.SOME) {
            Size all = call.listed().stream()
                    .map(each -> element(attribute, single, each))
                    .reduce(Size.NONE, Size::plus);
            return new Size(
                    all.objects(),
                    call.count() == null ? all.elements() : Math.min(all.elements(), count(call.count())));
        }
        return (call.isChoice() ? call.listed() : List.of())
                .stream()
                        .filter(option -> option != null && !TextValues.isLabel(option))
                        .map(option -> form.isPlural()
                                ? attribute(attribute, option, new Paths(new HashMap<>()))
                                : form.isObject() ? element(attribute, form, option) : Size.NONE)
                        .reduce(Size.NONE, Size::atLeast);
    }

    private static @Nullable GeneratorCall callIn(Form form, @Nullable Object value) {
        try {
            return GeneratorCall.in(form, value);
        } catch (Failure mistake) {
            return null;
        }
    }

    /** The model that has the attribute: this one, or a subtype's. */
    private @Nullable TypeModel ownerOf(TypeModel model, String name) {
        if (model.findAny(name) != null) {
            return model;
        }
        return TextValues.subtypes(model).stream()
                .map(engine.models()::of)
                .filter(subtype -> subtype.find(name) != null)
                .findFirst()
                .orElse(null);
    }

    private static @Nullable PathStep stepOf(TypeModel model, String step) {
        try {
            return PathStep.of(model, step, step);
        } catch (Failure mistake) {
            return null;
        }
    }

    /** The most that a count can come to, or 0 for what is none. */
    public static int count(@Nullable Object written) {
        return written == null ? 0 : Math.max(0, orElse(() -> Counts.most(written), 0));
    }

    private static long elementsIn(@Nullable Object value) {
        return value instanceof Map<?, ?> || value instanceof List<?>
                ? Containers.contents(value).stream()
                        .mapToLong(element -> 1 + elementsIn(element))
                        .sum()
                : 0;
    }

    private static <R> R orElse(Supplier<R> attempt, R fallback) {
        try {
            return attempt.get();
        } catch (Failure mistake) {
            return fallback;
        }
    }
}
