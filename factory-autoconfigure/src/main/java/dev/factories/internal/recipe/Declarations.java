package dev.factories.internal.recipe;

import dev.factories.internal.model.Form;
import dev.factories.internal.model.MapModels;
import dev.factories.internal.model.TypeModel;
import java.util.Collection;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Grows the model of a map-backed factory while it is being defined, as its layers name attributes. */
final class Declarations {
    private Declarations() {}

    /** The model with the attribute at the path, and one for each key of a value that is a map. */
    static TypeModel value(TypeModel model, String path, @Nullable Object value) {
        if (!(value instanceof Map<?, ?> entries) || entries.isEmpty()) {
            return declare(
                    model,
                    path,
                    known -> known != null
                            ? known
                            : value instanceof Collection<?> ? MapModels.listOf(MapModels.any()) : MapModels.any());
        }
        TypeModel grown = model;
        for (Map.Entry<?, ?> entry : entries.entrySet()) {
            grown = value(grown, path + "." + entry.getKey(), entry.getValue());
        }
        return grown;
    }

    /** The model with an attribute for objects of the recipe, which becomes their default. */
    static TypeModel objects(TypeModel model, String path, Recipe<?> recipe, boolean plural) {
        TypeModel made = recipe.model();
        Form form =
                MapModels.holding(made.isMap() ? MapModels.of(made.toString(), MapModels.forms(made), recipe) : made);
        return declare(model, path, known -> plural ? MapModels.listOf(form) : form);
    }

    /** What the changes in {@code one} or {@code many} start from: the attribute's default, or else an empty map. */
    static <V> Recipe<V> start(Recipe<?> recipe, String path) {
        Form[] found = new Form[1];
        declare(recipe.model(), path, known -> {
            found[0] = known == null ? MapModels.any() : known;
            return found[0];
        });
        Form form = found[0] == null ? MapModels.any() : found[0].innermost();
        return recipe.book()
                .<V>defaultFor(form.isObject() ? form.model() : MapModels.empty(recipe.model() + "." + path))
                .declaring(true);
    }

    /** Only maps can grow. A path that goes on into a class is checked as usual. */
    private static TypeModel declare(TypeModel model, String path, Function<@Nullable Form, Form> declared) {
        if (!model.isMap() || model.isEntity()) {
            return model;
        }
        int dot = path.indexOf('.');
        String step = dot < 0 ? path : path.substring(0, dot);
        String key = dot < 0 ? step : step.replaceFirst("\\[(\\*|\\d+)]$", "");
        Form known = MapModels.forms(model).get(key);
        if (dot < 0) {
            Form form = declared.apply(known);
            return form.equals(known) ? model : MapModels.with(model, key, form);
        }
        TypeModel inner = known != null && known.innermost().isObject()
                ? known.innermost().model()
                : MapModels.empty(model + "." + key);
        Form form = MapModels.holding(declare(inner, path.substring(dot + 1), declared));
        return MapModels.with(model, key, key.equals(step) ? form : MapModels.listOf(form));
    }
}
