package dev.factories.internal.engine;

import dev.factories.Factory;
import dev.factories.internal.Unchecked;
import dev.factories.internal.assembly.Inferred;
import dev.factories.internal.assembly.TypeInference;
import dev.factories.internal.lifecycle.Gathering;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.plan.Assignment;
import dev.factories.internal.plan.JsonShape;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.Planned;
import dev.factories.internal.recipe.Recipe;
import dev.factories.internal.recipe.Source;
import dev.factories.internal.rows.Paths;
import dev.factories.internal.rows.RowEquality;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the ways in ask about factories and their objects, beyond the API. */
public final class Inspection {
    /** A param, with its declared type or its default, if it has either. */
    public record Param(
            String name, @Nullable Class<?> type, @Nullable Object usual) {}

    private Inspection() {}

    public static List<Param> params(Factory<?> factory) {
        Plan plan = Planned.from(factory).plan();
        return plan.params().stream()
                .map(name -> {
                    Assignment assignment = plan.assignment(plan.slotOf(name));
                    return new Param(
                            name,
                            plan.declaredType(name),
                            assignment != null && assignment.source() instanceof Source.Constant constant
                                    ? constant.value()
                                    : null);
                })
                .toList();
    }

    /** Assembles one object on trial. No callback runs, no number is used up, and no row is read or written. */
    public static Outline outline(Factory<?> factory) {
        return ((CallableRecipe<?>) Recipe.from(factory)).outline();
    }

    /** Whether the object is of the factory's type, and has every constant that the caller set. */
    public static boolean matches(Engine engine, Factory<?> factory, Object object) {
        Plan plan = Planned.from(factory).plan();
        return Recipe.from(factory).model().type().isInstance(object)
                && engine.rows()
                        .within(
                                plan.model().type(),
                                rows -> Gathering.ofConstants(rows, plan).holdFor(rows, object));
    }

    public static @Nullable Object read(Engine engine, Object object, String path) {
        TypeModel model = engine.rows().offline().modelOf(object);
        return engine.rows().within(model.type(), rows -> Paths.read(rows, object, model.path(path)));
    }

    /** Whether what is at the path is the other object, or has it among its elements. */
    public static boolean holds(Engine engine, Object holder, String path, Object held) {
        return engine.rows()
                .within(
                        engine.stores().typeOf(holder),
                        rows -> Containers.contents(read(engine, holder, path)).stream()
                                .anyMatch(element -> RowEquality.same(rows, held, element)));
    }

    /** Whether inference would take the value for the attribute. */
    public static boolean accepts(Engine engine, Attribute attribute, Object value) {
        return engine.plans().inference().accepts(attribute, value);
    }

    /** Whether one of the application's rules gives the attribute its values. */
    public static boolean isRuled(Engine engine, Attribute attribute) {
        return engine.plans().inference().ruleFor(attribute, attribute.form()).isPresent();
    }

    /** Whether an object is invalid without a value for the attribute. */
    public static boolean isRequired(Factory<?> factory, Attribute attribute) {
        Inferred inferred = TypeInference.of(Planned.from(factory).plan()).inferred(attribute);
        return inferred.isFillable() && inferred.isRequired();
    }

    /** The factory for a type, with no definition. */
    public static Factory<Object> bare(Engine engine, TypeModel model) {
        return engine.plans().book().start(model, null, Set.of());
    }

    public static Factory<Object> untyped(Factory<?> factory) {
        return Unchecked.cast(factory);
    }

    public static TypeModel modelOf(Factory<?> factory) {
        return Recipe.from(factory).model();
    }

    /** How many objects the factory's layers spell out for each that it makes. */
    public static long declaredSize(Factory<?> factory) {
        return Planned.from(factory).plan().declaredSize();
    }

    /** The factory, once its traits are known to exist. */
    public static Factory<Object> checked(Factory<Object> factory) {
        Planned.from(factory).plan();
        return factory;
    }

    /** JSON, as maps and lists, under the factory's rules for it. */
    public static @Nullable Object shaped(Factory<?> factory, @Nullable Object tree) {
        return JsonShape.tree(Planned.from(factory).plan(), tree);
    }

    /** Whether anything can save what the factory makes. */
    public static boolean canCreate(Engine engine, Factory<?> factory) {
        Plan plan = Planned.from(factory).plan();
        return plan.options().saver() != null
                || engine.stores().saver(plan.model().type()).isPresent();
    }
}
