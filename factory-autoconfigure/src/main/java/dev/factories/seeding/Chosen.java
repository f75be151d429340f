package dev.factories.seeding;

import dev.factories.internal.Names;
import dev.factories.internal.scenario.Populating;
import dev.factories.internal.scenario.ScenarioSource;
import dev.factories.internal.scenario.Scenarios;
import dev.factories.internal.scenario.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/**
 * The scenarios that seeding is to run.
 *
 * @param names none stands for all
 * @param populate whether the scenario of that name comes after them
 */
public record Chosen(List<String> names, boolean populate) {

    private static final Log log = LogFactory.getLog(Seeder.class);

    List<Step> steps(Scenarios catalogue) {
        List<String> references = new ArrayList<>(
                names.isEmpty()
                        ? catalogue.all().stream().map(ScenarioSource::name).toList()
                        : names);
        if (populate) {
            if (references.stream().noneMatch(Chosen::isPopulate)) {
                references.add(Populating.NAME);
            }
            references.sort(Comparator.comparing(Chosen::isPopulate));
            catalogue.all().stream()
                    .filter(own -> isPopulate(own.name()))
                    .forEach(own -> log.warn(Populating.PROPERTY + " has no say in the size, because "
                            + own.description() + " is named " + Populating.NAME + " and runs in its place."));
        }
        return catalogue.steps(references, Map.of());
    }

    private static boolean isPopulate(String reference) {
        return Names.key(ScenarioSource.nameOf(reference.split(":", 2)[0])).equals(Populating.NAME);
    }
}
