package dev.factories.internal.plan;

import dev.factories.JsonRule;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.recipe.Source;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies a factory's rules for JSON, and those of the factories that its layers name, to an object's JSON. */
public final class JsonShape {
    private boolean changed;

    private JsonShape() {}

    public static String text(Plan plan, Object object, JsonOutput output) {
        JsonShape shape = new JsonShape();
        Object shaped = shape.shaped(output.tree(object), plan, List.of());
        return shape.changed ? output.textOfTree(shaped) : output.text(object);
    }

    public static @Nullable Object tree(Plan plan, @Nullable Object tree) {
        return new JsonShape().shaped(tree, plan, List.of());
    }

    private @Nullable Object shaped(@Nullable Object tree, Plan plan, List<JsonRule> inherited) {
        if (!(tree instanceof Map<?, ?> entries)) {
            return tree;
        }
        List<JsonRule> own = plan.options().jsonRules();
        List<JsonRule> general = Stream.concat(
                        inherited.stream(),
                        own.stream().filter(rule -> rule.attributes().isEmpty()))
                .toList();
        Map<String, @Nullable Object> shaped = new LinkedHashMap<>();
        entries.forEach((key, written) -> {
            Attribute attribute = plan.model().findAny(key.toString());
            Object value = attribute == null || !attribute.form().innermost().isObject()
                    ? written
                    : nested(written, plan, attribute, general);
            Stream<JsonRule> particular = own.stream()
                    .filter(rule -> rule.attributes().stream()
                            .anyMatch(name -> plan.model().get(name).equals(attribute)));
            String name = key.toString();
            for (JsonRule rule : Stream.concat(general.stream(), particular).toList()) {
                name = name == null ? null : rule.nameFor(name, value);
            }
            changed |= !key.equals(name);
            if (name != null && shaped.containsKey(name)) {
                throw Failure.input("Two attributes of " + plan + " are both called " + Shown.value(name)
                        + " in JSON. Rename one.");
            } else if (name != null) {
                shaped.put(name, value);
            }
        });
        return shaped;
    }

    private @Nullable Object nested(@Nullable Object written, Plan plan, Attribute attribute, List<JsonRule> general) {
        Assignment assignment = plan.assignment(attribute.slot());
        Supplier<Plan> usual = () -> plan.planFor(attribute.form().innermost().model());
        Elements source = Elements.of(assignment == null ? Source.NONE : assignment.source());
        IntFunction<Plan> planAt = i -> source.partAt(i).map(NestedRecipe::plan).orElseGet(usual);
        if (written instanceof List<?> elements) {
            return IntStream.range(0, elements.size())
                    .mapToObj(i -> shaped(elements.get(i), planAt.apply(i), general))
                    .toList();
        } else if (written instanceof Map<?, ?> entries
                && attribute.form().kind() == Form.Kind.MAP
                && attribute.form().content().isObject()) {
            // The keys are data, not the names of attributes.
            Map<Object, @Nullable Object> values = new LinkedHashMap<>();
            entries.forEach((key, value) -> values.put(key, shaped(value, planAt.apply(values.size()), general)));
            return values;
        }
        return attribute.form().isPlural()
                ? written
                : shaped(
                        written,
                        assignment != null && assignment.source() instanceof PlanSource.One one
                                ? one.part().plan()
                                : usual.get(),
                        general);
    }
}
