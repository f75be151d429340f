package dev.factories.combinations;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;

/** A call's recipe for one kind, and the definitions beneath it. */
record Example(Map<Kind, List<Step>> definitions, Kind root, List<Step> steps) {
    /** By the words of {@link Step.Given}, which reach any depth of steps. */
    boolean definitionsGiveObjects() {
        return definitions.toString().contains("given ");
    }

    @Override
    public String toString() {
        return definitions.entrySet().stream()
                        .filter(definition -> !definition.getValue().isEmpty())
                        .map(definition -> "define " + definition.getKey() + lines(definition.getValue()))
                        .collect(joining())
                + "of " + root + lines(steps);
    }

    private static String lines(List<Step> steps) {
        return steps.stream().map(step -> "\n    " + step).collect(joining()) + "\n";
    }
}
