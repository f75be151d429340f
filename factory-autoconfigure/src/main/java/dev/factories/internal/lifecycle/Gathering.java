package dev.factories.internal.lifecycle;

import dev.factories.internal.Failure;
import dev.factories.internal.containers.Wrapper;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Reads;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.plan.Assignment;
import dev.factories.internal.plan.Plan;
import dev.factories.internal.plan.PlanSource;
import dev.factories.internal.recipe.Source;
import dev.factories.internal.rows.Criteria;
import dev.factories.internal.rows.Paths;
import dev.factories.internal.rows.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads from a plan what a record must have to match it. */
public final class Gathering {
    private final Rows rows;
    private final TypeModel model;
    private final List<Criteria.Criterion> found = new ArrayList<>();
    private boolean impossible;

    private Gathering(Rows rows, TypeModel model) {
        this.rows = rows;
        this.model = model;
    }

    Criteria result() {
        return new Criteria(model, found, impossible);
    }

    void constants(Plan plan, List<Attribute> start) {
        for (Attribute attribute : plan.model().attributes()) {
            Assignment assignment = plan.assignment(attribute.slot());
            if (assignment != null
                    && assignment.origin().caller()
                    && attribute.isVirtual()
                    && assignment.source() instanceof Source.Constant parent) {
                attribute
                        .keyCopies()
                        .forEach(copy -> value(
                                Stream.concat(start.stream(), plan.model().path(copy.to()).stream())
                                        .toList(),
                                Paths.read(
                                        rows,
                                        parent.value(),
                                        attribute.form().model().path(copy.from()))));
            }
            if (assignment != null && assignment.origin().caller() && isKept(plan.model(), attribute)) {
                if (assignment.source() instanceof Source.Constant constant) {
                    value(plus(start, attribute), constant.value());
                } else if (assignment.source() instanceof PlanSource.One one
                        && attribute.form().isAssociation()) {
                    association(one.part().plan().assignment(0), plus(start, attribute));
                } else if (assignment.source() instanceof PlanSource.One one) {
                    constants(one.part().plan(), plus(start, attribute));
                }
            }
        }
    }

    /** An association counts by the id of its aggregate. */
    private void association(@Nullable Assignment aggregate, List<Attribute> steps) {
        Attribute attribute = steps.get(steps.size() - 1);
        if (aggregate != null && aggregate.source() instanceof Source.Constant constant) {
            value(steps, attribute.convert(constant.value()));
        } else if (aggregate != null && aggregate.source() instanceof PlanSource.One one) {
            Plan plan = one.part().plan();
            Gathering inner = new Gathering(rows, plan.model());
            inner.constants(plan, List.of());
            for (Criteria.Criterion criterion : inner.found) {
                if (!criterion.steps().get(0).equals(plan.model().find("id"))) {
                    throw Failure.input(attribute + " holds only an id, so it cannot be matched by " + criterion.path()
                            + ". Find the " + plan.model() + " first, and give that.");
                }
                value(steps, attribute.convert(criterion.value()));
            }
        }
    }

    /** An embedded object counts part by part, and a related one by its id. */
    void value(List<Attribute> steps, @Nullable Object given) {
        Object value = Wrapper.open(given);
        Form form = steps.get(steps.size() - 1).form().unwrapped();
        Criteria.Criterion whole = new Criteria.Criterion(steps, value);
        if (value == null || !form.isObject()) {
            found.add(whole);
        } else if (form.kind() == Form.Kind.RELATED && rows.mayRead()) {
            Optional<List<Object>> id = Paths.id(rows, form.model(), value);
            impossible |= id.isEmpty();
            for (int i = 0; id.isPresent() && i < id.get().size(); i++) {
                value(
                        Stream.concat(
                                        steps.stream(),
                                        form.model().path(form.model().id().get(i)).stream())
                                .toList(),
                        id.get().get(i));
            }
        } else if (form.kind() == Form.Kind.RELATED
                || form.isAssociation()
                || rows.store(model.type())
                        .map(store -> store.canSearch(model, whole.path()))
                        .orElse(true)) {
            found.add(whole);
        } else {
            form.model().attributes().stream()
                    .filter(part -> isKept(form.model(), part))
                    .forEach(part -> value(plus(steps, part), part.read(value)));
        }
    }

    private static boolean isKept(TypeModel owner, Attribute attribute) {
        return attribute.isReadable() && (attribute.isMapped() || owner.mapping() == null);
    }

    private static List<Attribute> plus(List<Attribute> steps, Attribute last) {
        return Stream.concat(steps.stream(), Stream.of(last)).toList();
    }

    /** Every constant that the caller set, directly or through a trait. */
    public static Criteria ofConstants(Rows rows, Plan plan) {
        Gathering gathering = new Gathering(rows, plan.model());
        gathering.constants(plan, List.of());
        return gathering.result();
    }

    /** The values that the node would get at these paths, from whichever layer. */
    static Criteria ofPaths(Node node, List<String> paths) {
        Gathering gathering = new Gathering(node.rows(), node.model());
        for (String path : paths) {
            List<Attribute> steps = node.model().path(path);
            Assignment assignment = node.plan().assignment(steps.get(0).slot());
            int before = gathering.found.size();
            if (steps.size() == 1
                    && steps.get(0).isRelation()
                    && assignment != null
                    && assignment.source() instanceof PlanSource.One one) {
                gathering.constants(one.part().plan(), steps);
            }
            if (gathering.found.size() == before) {
                gathering.value(steps, Reads.path(node, path, true));
            }
        }
        return gathering.result();
    }
}
