package dev.factories.internal.text;

import static java.util.Objects.requireNonNull;

import dev.factories.Factory;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.plan.Assignment;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.Planned;
import dev.factories.internal.recipe.Source;
import dev.factories.internal.store.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Paths, written as text, that lead to the collections of plain tables. */
final class ChildPaths {
    private ChildPaths() {}

    /** Whether a param has the name that would otherwise be a collection's. */
    static boolean endsAtParam(Factory<Object> factory, String path) {
        List<Attribute> steps = steps(Inspection.modelOf(factory), path);
        String[] names = path.split("\\.", -1);
        if (steps.size() < names.length || steps.get(steps.size() - 1).childRows() == null) {
            return false;
        }
        Plan plan = Planned.from(factory).plan();
        Plan owner = steps.size() == 1
                ? plan
                : plan.planFor(steps.get(steps.size() - 2).form().innermost().model());
        return owner.params().stream().map(Names::key).anyMatch(Names.key(names[names.length - 1])::equals);
    }

    /** The plan of the object that the path's last step is in. */
    static Plan planAt(Factory<Object> factory, String path) {
        Plan plan = Planned.from(factory).plan();
        return path.contains(".") ? plan.planFor(requireNonNull(TextValues.ownerAt(plan.model(), path))) : plan;
    }

    /**
     * Whether the path ends at a param, or at an entry of a map's definition, that holds no map. Neither has a type, and where it
     * holds a map an object is data.
     */
    static boolean endsAtPlainValue(Factory<Object> factory, String path) {
        TypeModel owner = TextValues.ownerAt(Inspection.modelOf(factory), path);
        if (owner == null) {
            return false;
        }
        String name = StringUtils.unqualify(path);
        Attribute entry = owner.find(name);
        if (entry != null && (!owner.isMap() || owner.isEntity() || entry.form().type() != Object.class)) {
            return false;
        }
        Plan plan = planAt(factory, path);
        if (entry == null && plan.params().stream().map(Names::key).noneMatch(Names.key(name)::equals)) {
            return false;
        }
        Assignment usual = plan.assignment(plan.slotOf(name));
        return !(usual != null
                && usual.source() instanceof Source.Constant constant
                && constant.value() instanceof Map<?, ?>);
    }

    /** Refuses a collection unless both its table and that of its elements have a factory's name. */
    static void checkNamed(Tables tables, TypeModel root, String path, boolean endsAtParam) {
        List<Attribute> steps = steps(root, path);
        for (Attribute step : steps.subList(0, steps.size() - (endsAtParam ? 1 : 0))) {
            if (step.childRows() != null
                    && Stream.of(step.owner(), step.form().innermost().type())
                            .anyMatch(type -> tables.tableOf(type) != null
                                    && !tables.listed().contains(type))) {
                throw Failure.input(
                        Shown.value(path)
                                + " leads through a table that has no definition, and is not in factories.tables. No rows can be asked for there.");
            }
        }
    }

    /** As far as the path names attributes. */
    private static List<Attribute> steps(TypeModel root, String path) {
        List<Attribute> steps = new ArrayList<>();
        for (String name : path.split("\\.", -1)) {
            Form before =
                    steps.isEmpty() ? null : steps.get(steps.size() - 1).form().innermost();
            Attribute step = before != null && !before.isObject()
                    ? null
                    : (before == null ? root : before.model()).findAny(name.replaceFirst("\\[(\\*|\\d{1,9})]$", ""));
            if (step == null) {
                break;
            }
            steps.add(step);
        }
        return steps;
    }
}
