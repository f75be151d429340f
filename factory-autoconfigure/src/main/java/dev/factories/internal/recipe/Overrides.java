package dev.factories.internal.recipe;

import static java.util.Objects.requireNonNull;

import dev.factories.Factory;
import dev.factories.Generator;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.PathStep;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.settings.Limits;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns what a caller says about an attribute into a layer, and refuses at once what cannot work. */
public final class Overrides {

    private Overrides() {}

    public static Layer constant(Recipe<?> recipe, String path, @Nullable Object value) {
        if (value instanceof Generator<?> || value instanceof Factory<?>) {
            throw Failure.input("with(" + Shown.value(path) + ", ...) takes a value, but got a "
                    + (value instanceof Factory<?>
                            ? "Factory. Use one(...) or many(...)."
                            : "Generator. Use generate(...)."));
        }
        return at(recipe, path, name -> Layer.assign(name, new Source.Constant(value)), attribute -> {
            Form form = attribute.form().unwrapped();
            if (form.isObject() && value instanceof Map<?, ?> values && !(value instanceof TableRow)) {
                return nested(recipe, attribute, values);
            }
            return Layer.assign(attribute.name(), new Source.Constant(attribute.convert(value)));
        });
    }

    private static Layer nested(Recipe<?> recipe, Attribute attribute, Map<?, ?> values) {
        Recipe<Object> inner = defaultOf(recipe, attribute.form().unwrapped());
        List<Layer> layers = values.entrySet().stream()
                .map(entry -> constant(inner, String.valueOf(entry.getKey()), entry.getValue()))
                .toList();
        Layer all = (plan, origin) -> layers.forEach(layer -> plan.apply(layer, origin));
        return (plan, origin) -> plan.descend(attribute.name(), all, true, origin);
    }

    static Layer switched(Recipe<?> recipe, String path, boolean on) {
        return at(
                recipe,
                path,
                Overrides::notForParams,
                attribute -> (plan, origin) -> plan.turn(attribute.name(), on, origin));
    }

    static Layer source(Recipe<?> recipe, String path, Source source) {
        return at(
                recipe, path, name -> Layer.assign(name, source), attribute -> Layer.assign(attribute.name(), source));
    }

    static <V> Layer one(Recipe<?> recipe, String path, Function<Factory<V>, ? extends Factory<?>> changes) {
        return at(recipe, path, Overrides::notForParams, attribute -> {
            Form form = attribute.form().unwrapped();
            if (!form.isObject()) {
                throw Failure.input("one(...) needs an attribute that holds an object, but " + attribute
                        + (form.isPlural()
                                ? " is a collection. Use many(...)."
                                : " is a plain value. Use with(...) or generate(...)."));
            }
            return making(attribute, List.of(changed(recipe, attribute, form, changes)), null);
        });
    }

    static Layer many(Recipe<?> recipe, String path, Count count) {
        return at(recipe, path, Overrides::notForParams, attribute -> {
            Form element = elementOf(recipe, attribute, count);
            return element.isObject()
                    ? making(attribute, List.of(defaultOf(recipe, element)), count)
                    : Layer.assign(attribute.name(), new Source.Values(count));
        });
    }

    static <V> Layer many(
            Recipe<?> recipe,
            String path,
            Count count,
            List<? extends Function<Factory<V>, ? extends Factory<?>>> changes) {
        return at(recipe, path, Overrides::notForParams, attribute -> {
            Form element = elementOf(recipe, attribute, count);
            if (!element.isObject()) {
                throw Failure.input("The elements of " + attribute
                        + " are plain values, which have no factory. Use many(..., count) or with(...).");
            }
            IdentityHashMap<Object, Recipe<?>> shared = new IdentityHashMap<>();
            return making(
                    attribute,
                    changes.stream()
                            .<Recipe<?>>map(change ->
                                    shared.computeIfAbsent(change, any -> changed(recipe, attribute, element, change)))
                            .toList(),
                    count);
        });
    }

    static Layer entry(
            Recipe<?> recipe, String path, Object key, int position, UnaryOperator<Factory<Object>> changes) {
        return at(recipe, path, Overrides::notForParams, attribute -> {
            Form form = attribute.form();
            Object converted =
                    requireNonNull(Conversion.convert("A key of " + attribute, requireNonNull(form.key()), key));
            Recipe<?> value = changed(recipe, attribute, form.content(), changes);
            return (plan, origin) -> plan.makeEntry(attribute.name(), converted, position, value, origin);
        });
    }

    private static Layer making(Attribute attribute, List<Recipe<?>> recipes, @Nullable Count count) {
        return (plan, origin) -> plan.make(attribute.name(), recipes, count, origin);
    }

    private static Form elementOf(Recipe<?> recipe, Attribute attribute, Count count) {
        if (!attribute.form().isPlural()) {
            throw Failure.input("many(...) needs a collection, but " + attribute + " holds one "
                    + attribute.form().type().getSimpleName() + ". Use one(...) or with(...).");
        }
        Limits.checkCount(recipe.book().settings(), count.fixed(), () -> "Cannot fill " + attribute);
        return attribute.form().content();
    }

    private static <V> Recipe<?> changed(
            Recipe<?> recipe, Attribute attribute, Form form, Function<Factory<V>, ? extends Factory<?>> changes) {
        Recipe<?> changed = Recipe.from(changes.apply(defaultOf(recipe, form)));
        if (!form.type().isAssignableFrom(changed.model().type())) {
            throw Failure.input(attribute + " takes " + form.type().getSimpleName() + ", but the factory makes "
                    + changed.model() + ".");
        }
        return changed;
    }

    private static <V> Recipe<V> defaultOf(Recipe<?> recipe, Form form) {
        return recipe.book().defaultFor(form.model());
    }

    private static Layer notForParams(String name) {
        throw Failure.input(Shown.value(name)
                + " is a param, which one(...) and many(...) cannot set. Use with(...) or generate(...).");
    }

    /** Follows a path to an attribute or a param, and wraps the layer for it in one descent per step. */
    private static Layer at(
            Recipe<?> recipe, String path, Function<String, Layer> forParam, Function<Attribute, Layer> forAttribute) {
        TypeModel model = recipe.model();
        int dot = path.indexOf('.');
        Attribute children = childRowsAt(recipe, path);
        if (children != null) {
            return forAttribute.apply(children);
        } else if (dot >= 0) {
            Limits.checkPath(recipe.book().settings(), path);
            PathStep step = PathStep.of(model, path.substring(0, dot), path);
            Layer inner = at(defaultOf(recipe, step.object()), path.substring(dot + 1), forParam, forAttribute);
            Integer index = step.index();
            if (index != null) {
                Limits.checkCount(recipe.book().settings(), index + 1L, () -> "Cannot fill " + step.attribute());
            }
            String name = step.attribute().name();
            TypeModel held = step.object().model();
            Attribute next = held.find(path.substring(dot + 1).split("\\.", 2)[0]);
            boolean namesRow = held.isEntity() && next != null && next.is(MappedAttribute.Flag.ID);
            return index == null
                    ? (plan, origin) -> plan.descend(name, inner, namesRow, origin)
                    : (plan, origin) -> plan.descendToElement(name, index, inner, origin);
        }
        Attribute attribute = model.find(path);
        if (attribute != null) {
            return forAttribute.apply(attribute);
        }
        Collection<String> params = recipe.params();
        if (params == null || params.stream().anyMatch(param -> Names.key(param).equals(Names.key(path)))) {
            return forParam.apply(path);
        }
        return forAttribute.apply(model.get(path, params));
    }

    /** A plain table's collection, unless an attribute or a param has that name. Its table may have a schema: {@code audit.log}. */
    private static @Nullable Attribute childRowsAt(Recipe<?> recipe, String path) {
        TypeModel model = recipe.model();
        Attribute found = model.childRows().isEmpty() ? null : model.findAny(path);
        if (found == null
                || found.childRows() == null
                || (path.contains(".") && model.findAny(path.split("[.\\[]", -1)[0]) != null)) {
            return null;
        }
        List<String> params = Objects.requireNonNullElse(recipe.params(), List.<String>of()).stream()
                .map(Names::key)
                .toList();
        if (params.contains(Names.key(path))) {
            return null;
        } else if (params.contains(Names.key(found.name()))) {
            throw Failure.input(Shown.value(path) + " stands for " + found
                    + ", which a param of that name hides. Rename the param.");
        }
        return found;
    }
}
