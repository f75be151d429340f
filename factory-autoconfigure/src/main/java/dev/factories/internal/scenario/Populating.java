package dev.factories.internal.scenario;

import dev.factories.Factories;
import dev.factories.Scenario;
import java.util.Map;

/** The scenario that every application has without writing it. It is not listed, and runs only where it is named. */
public final class Populating implements Scenario, Digested {

    public static final String NAME = "populate";
    public static final String PROPERTY = "factories.seeding.populate";

    public static final long USUAL_SIZE = 50;

    private static final String ROWS = "rows";

    private final long size;

    private Populating(long size) {
        this.size = size;
    }

    /** The size is the default of its param {@code rows}. */
    public static ScenarioSource of(long size) {
        Populating scenario = new Populating(size);
        return new ScenarioSource(NAME, PROPERTY, false, () -> scenario);
    }

    @Override
    public void run(Factories factories, Params params) {
        factories.population().rows(params.get(ROWS, Long.class)).insert();
    }

    @Override
    public Map<String, ?> params() {
        return Map.of(ROWS, size);
    }

    @Override
    public String description() {
        return "The size in " + PROPERTY;
    }

    @Override
    public String digest() {
        return Long.toString(size);
    }
}
