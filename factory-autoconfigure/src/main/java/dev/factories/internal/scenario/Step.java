package dev.factories.internal.scenario;

import static java.util.Objects.requireNonNull;

import dev.factories.Scenario;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Conversion;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * One scenario in a run, with the values of its params.
 *
 * @param asked whether the caller named it, rather than another scenario
 */
public record Step(String name, Scenario scenario, Map<String, @Nullable Object> values, boolean asked)
        implements Scenario.Params {
    static Step of(ScenarioSource source, @Nullable String preset, Map<String, ?> given, boolean asked) {
        Scenario scenario = source.instance().get();
        Step step = new Step(source.name(), scenario, new LinkedHashMap<>(scenario.params()), asked);
        if (preset != null) {
            Map<String, Map<String, ?>> presets = scenario.presets();
            requireNonNull(presets.get(step.known("preset", preset, presets.keySet())))
                    .forEach(step::set);
        }
        given.forEach(step::set);
        return step;
    }

    /** A value has to fit where the default does, so that a mistake shows before anything runs. */
    private void set(String param, @Nullable Object value) {
        String known = known("param", param, values.keySet());
        Object usual = scenario.params().get(known);
        boolean typed = value != null && (usual instanceof Number || usual instanceof Boolean);
        values.put(
                known,
                typed
                        ? Conversion.convert(
                                subject(known), requireNonNull(usual).getClass(), requireNonNull(value))
                        : value);
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"}) // Converted just before. Null only where a caller gave null.
    public <V> V get(String param, Class<V> type) {
        Object value = values.get(known("param", param, values.keySet()));
        return value == null
                ? null
                : (V) Conversion.convert(subject(param), ClassUtils.resolvePrimitiveIfNecessary(type), value);
    }

    private String subject(String param) {
        return "The param " + param + " of scenario " + name;
    }

    private String known(String kind, String wanted, Set<String> names) {
        return names.stream()
                .filter(known -> Names.key(known).equals(Names.key(wanted)))
                .findFirst()
                .orElseThrow(() -> Failure.input("Scenario " + name + " has no " + kind + " " + Shown.value(wanted)
                        + ". " + Names.suggest(wanted, names)));
    }
}
