package dev.factories.internal.engine;

import dev.factories.Factory;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.TypeModel;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the ways in ask about factories and their objects, beyond the API. */
public final class Inspection {
    private Inspection() {}

    /** Whether the object is of the factory's type, and has every constant that the caller set. */
    public static boolean matches(Factory<?> factory, Object object) {
        Plan plan = Recipe.from(factory).plan();
        return Recipe.from(factory).model().type().isInstance(object)
                && Attempt.reading(
                        plan, attempt -> Criteria.ofConstants(attempt, plan).holdFor(attempt, object));
    }

    public static @Nullable Object read(Engine engine, Object object, String path) {
        Plan plan = Linker.planOf(engine, object);
        return Attempt.reading(
                plan, attempt -> Paths.read(attempt, object, plan.model().path(path)));
    }

    /** Whether what is at the path is the other object, or has it among its elements. */
    public static boolean holds(Engine engine, Object holder, String path, Object held) {
        return Attempt.reading(
                Linker.planOf(engine, holder),
                attempt -> Containers.contents(read(engine, holder, path)).stream()
                        .anyMatch(element -> RowEquality.same(attempt, held, element)));
    }

    /** Whether inference would take the value for the attribute. */
    public static boolean accepts(Engine engine, Attribute attribute, Object value) {
        return engine.plans.inference().accepts(attribute, value);
    }

    /** Whether an object is invalid without a value for the attribute. */
    public static boolean isRequired(Factory<?> factory, Attribute attribute) {
        Inferred inferred = Recipe.from(factory).plan().defaults().inferred(attribute);
        return inferred.isFillable() && inferred.isRequired();
    }

    /** The factory for a type, with no definition. */
    public static Factory<Object> bare(Engine engine, TypeModel model) {
        return new Recipe<>(engine, model, null, Set.of());
    }

    public static Factory<Object> untyped(Factory<?> factory) {
        return Calling.cast(factory);
    }

    public static TypeModel modelOf(Factory<?> factory) {
        return Recipe.from(factory).model();
    }

    /** How many objects the factory's layers spell out for each that it makes. */
    public static long declaredSize(Factory<?> factory) {
        return Recipe.from(factory).plan().declaredSize();
    }

    /** The factory, once its traits are known to exist. */
    public static Factory<Object> checked(Factory<Object> factory) {
        Recipe.from(factory).plan();
        return factory;
    }

    /** JSON, as maps and lists, under the factory's rules for it. */
    public static @Nullable Object shaped(Factory<?> factory, @Nullable Object tree) {
        return JsonShape.tree(Recipe.from(factory).plan(), tree);
    }

    /** Whether anything can save what the factory makes. */
    public static boolean canCreate(Engine engine, Factory<?> factory) {
        Plan plan = Recipe.from(factory).plan();
        return plan.options().saver != null
                || engine.stores.saver(plan.model().type()).isPresent();
    }
}
