package dev.factories.internal.engine;

import static java.util.stream.Collectors.joining;

import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.TypeModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that a record must have to match a factory. */
record Criteria(TypeModel model, List<Criterion> all, boolean impossible) {
    /** One value, at the end of a path of attributes. */
    record Criterion(List<Attribute> steps, @Nullable Object value) {
        String path() {
            return steps.stream().map(Attribute::name).collect(joining("."));
        }

        boolean holdsFor(Call call, Object record) {
            Object actual = record;
            for (Attribute step : steps) {
                Object holder = actual instanceof Optional<?> optional ? optional.orElse(null) : actual;
                holder = holder == null ? null : call.open(holder);
                actual = holder != null && step.isDeclaredFor(holder) ? step.read(holder) : null;
            }
            return Sameness.same(call, value, actual);
        }
    }

    /** Every constant that the caller set, directly or through a trait. */
    static Criteria ofConstants(Call call, Plan plan) {
        Gathering gathering = new Gathering(call, plan.model());
        gathering.constants(plan, List.of());
        return gathering.result();
    }

    /** The values that the node would get at these paths, from whichever layer. */
    static Criteria ofPaths(Node node, List<String> paths) {
        Gathering gathering = new Gathering(node.call(), node.model());
        for (String path : paths) {
            List<Attribute> steps = node.model().path(path);
            Plan.Setting setting = node.plan().setting(steps.get(0).slot());
            int before = gathering.found.size();
            if (steps.size() == 1
                    && steps.get(0).isRelation()
                    && setting != null
                    && setting.source() instanceof Source.One one) {
                gathering.constants(one.part().plan(), steps);
            }
            if (gathering.found.size() == before) {
                gathering.value(steps, Reads.path(node, path, true));
            }
        }
        return gathering.result();
    }

    boolean holdFor(Call call, Object record) {
        return !impossible && all.stream().allMatch(criterion -> criterion.holdsFor(call, record));
    }

    private static final class Gathering {
        private final Call call;
        private final TypeModel model;
        private final List<Criterion> found = new ArrayList<>();
        private boolean impossible;

        Gathering(Call call, TypeModel model) {
            this.call = call;
            this.model = model;
        }

        Criteria result() {
            return new Criteria(model, found, impossible);
        }

        void constants(Plan plan, List<Attribute> start) {
            for (Attribute attribute : plan.model().attributes()) {
                Plan.Setting setting = plan.setting(attribute.slot());
                if (setting != null
                        && setting.origin().caller()
                        && attribute.isVirtual()
                        && setting.source() instanceof Source.Constant parent) {
                    attribute
                            .keyCopies()
                            .forEach(copy -> value(
                                    Stream.concat(start.stream(), plan.model().path(copy.to()).stream())
                                            .toList(),
                                    Paths.read(
                                            call,
                                            parent.value(),
                                            attribute.form().model().path(copy.from()))));
                }
                if (setting != null && setting.origin().caller() && isKept(plan.model(), attribute)) {
                    if (setting.source() instanceof Source.Constant constant) {
                        value(plus(start, attribute), constant.value());
                    } else if (setting.source() instanceof Source.One one) {
                        constants(one.part().plan(), plus(start, attribute));
                    }
                }
            }
        }

        /** An embedded object counts part by part, and a related one by its id. */
        void value(List<Attribute> steps, @Nullable Object given) {
            Object value = given instanceof Optional<?> optional ? optional.orElse(null) : given;
            Form form = steps.get(steps.size() - 1).form().unwrapped();
            Criterion whole = new Criterion(steps, value);
            if (value == null || !form.isObject()) {
                found.add(whole);
            } else if (form.kind() == Form.Kind.RELATED && call.mayRead()) {
                Optional<List<Object>> id = Paths.id(call, form.model(), value);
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
                    || call.store(model.type())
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
    }
}
