package dev.factories.internal.recipe;

import static java.util.Objects.requireNonNull;

import dev.factories.Factory;
import dev.factories.Generator;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.library.Aggregates;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.PathStep;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.reflection.ValueClass;
import dev.factories.internal.settings.Limits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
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
            if (form.hasModel() && value instanceof Map<?, ?> values && !(value instanceof TableRow)) {
                return nested(recipe, attribute, values);
            }
            Map<String, Object> meant = ValueClass.of(form.type()) == null ? Shorthands.expand(form, value) : null;
            if (meant != null) {
                return making(
                        attribute, List.of(Recipe.from(defaultOf(recipe, form).with(meant))), null);
            }
            if (form.kind() == Form.Kind.COLLECTION
                    && value instanceof Collection<?> elements
                    && (attribute.isRelation() || form.content().isAssociation())
                    && elements.stream().anyMatch(element -> Shorthands.expand(form.content(), element) != null)) {
                return linking(recipe, attribute, elements);
            }
            return Layer.assign(attribute.name(), new Source.Constant(attribute.convert(value)));
        });
    }

    /** Elements of which some are given by their ids or their aggregates. */
    private static Layer linking(Recipe<?> recipe, Attribute attribute, Collection<?> elements) {
        Form form = attribute.form().unwrapped().content();
        List<Layer> layers = new ArrayList<>();
        for (Object element : elements) {
            Map<String, Object> meant = Shorthands.expand(form, element);
            layers.add(
                    meant == null
                            ? Layer.assign(
                                    attribute.name(),
                                    new Source.Constant(attribute.convert(Collections.singletonList(element))))
                            : making(
                                    attribute,
                                    List.of(Recipe.from(defaultOf(recipe, form).with(meant))),
                                    Count.of(1)));
        }
        return (plan, origin) -> {
            for (int i = 0; i < layers.size(); i++) {
                layers.get(i).applyTo(plan, i == 0 ? origin : origin.adding(true));
            }
        };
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
            if (!form.hasModel()) {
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
            if (!element.hasModel()) {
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
        if (form.isAssociation()) {
            return Recipe.from(defaultOf(recipe, form)
                    .one(Aggregates.TARGET, changed(recipe, attribute, form.referred(), changes)));
        }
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
            Recipe<?> recipe,
            String written,
            Function<String, Layer> forParam,
            Function<Attribute, Layer> forAttribute) {
        TypeModel model = recipe.model();
        String path = Shorthands.within(model, written);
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
        Attribute relation = Shorthands.relationOf(model, path);
        if (params == null && relation != null) {
            // A definition's params are known only once its layers are applied.
            return (plan, origin) ->
                    (plan.hasParam(path) ? forParam.apply(path) : forAttribute.apply(relation)).applyTo(plan, origin);
        } else if (params == null
                || params.stream().anyMatch(param -> Names.key(param).equals(Names.key(path)))) {
            return forParam.apply(path);
        }
        return forAttribute.apply(relation != null ? relation : model.get(path, params));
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
