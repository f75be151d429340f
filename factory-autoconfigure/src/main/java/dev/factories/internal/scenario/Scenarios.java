package dev.factories.internal.scenario;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.spi.FailureKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The scenarios by name, and the order that their dependencies demand. */
public final class Scenarios {
    private record Reference(
            ScenarioSource source, @Nullable String preset) {}

    private final Map<String, ScenarioSource> byName = new LinkedHashMap<>();

    private final ScenarioSource populating;

    public Scenarios(List<ScenarioSource> sources) {
        this(sources, Populating.of(Populating.USUAL_SIZE));
    }

    /** @param populating answers to its name unless one of the others has that */
    public Scenarios(List<ScenarioSource> sources, ScenarioSource populating) {
        this.populating = populating;
        for (ScenarioSource source : sources) {
            ScenarioSource rival = byName.put(Names.key(source.name()), source);
            if (rival != null) {
                throw new Failure(
                        FailureKind.SCENARIO,
                        "Two scenarios are named " + Shown.value(source.name()) + ": " + rival.description() + " and "
                                + source.description() + ". Rename one.");
            }
        }
    }

    public List<ScenarioSource> all() {
        return List.copyOf(byName.values());
    }

    /** The named scenarios, each after those that it depends on. The params are for those that are named. */
    public List<Step> steps(List<String> references, Map<String, ?> params) {
        Map<ScenarioSource, Step> asked = new LinkedHashMap<>();
        for (String text : references) {
            Reference reference = reference(text, null);
            asked.put(reference.source(), Step.of(reference.source(), reference.preset(), params, true));
        }
        Map<ScenarioSource, Step> ordered = new LinkedHashMap<>();
        asked.keySet().forEach(source -> visit(new Reference(source, null), asked, ordered, new ArrayList<>()));
        return List.copyOf(ordered.values());
    }

    private void visit(
            Reference reference,
            Map<ScenarioSource, Step> asked,
            Map<ScenarioSource, Step> ordered,
            List<String> trail) {
        ScenarioSource source = reference.source();
        if (ordered.containsKey(source)) {
            return;
        }
        int start = trail.indexOf(source.name());
        trail.add(source.name());
        if (start >= 0) {
            throw new Failure(
                    FailureKind.SCENARIO,
                    "Scenarios depend on each other in a loop: "
                            + String.join(" -> ", trail.subList(start, trail.size())) + ". Remove one dependency."
                            + " Seed files that use each other's labels or ids have to become one file.");
        }
        Step step = asked.containsKey(source)
                ? requireNonNull(asked.get(source))
                : Step.of(source, reference.preset(), Map.of(), false);
        step.scenario().dependsOn().forEach(dependency -> visit(reference(dependency, source), asked, ordered, trail));
        for (ScenarioSource other : byName.values()) {
            if (other.mayBeNeeded()
                    && other.instance().get().neededBy().stream()
                            .anyMatch(name -> reference(name, other).source().equals(source))) {
                visit(new Reference(other, null), asked, ordered, trail);
            }
        }
        trail.remove(trail.size() - 1);
        ordered.put(source, step);
    }

    private Reference reference(String text, @Nullable ScenarioSource referrer) {
        String[] parts = text.split(":", 2);
        String key = Names.key(ScenarioSource.nameOf(parts[0]));
        ScenarioSource source = byName.getOrDefault(key, key.equals(populating.name()) ? populating : null);
        if (source == null) {
            String problem = "There is no scenario " + Shown.value(parts[0])
                    + (referrer == null ? "" : ", which " + referrer.description() + " names") + ". ";
            throw new Failure(
                    referrer == null ? FailureKind.UNKNOWN_FACTORY : FailureKind.SCENARIO,
                    problem
                            + Names.suggest(
                                    parts[0],
                                    all().stream().map(ScenarioSource::name).toList()));
        }
        return new Reference(source, parts.length == 1 ? null : parts[1]);
    }
}
