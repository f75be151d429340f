package dev.factories.internal.text;

import dev.factories.Population;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.model.Conversion;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a population that is written as text: a size, or an object with the names of {@link Population}'s methods. */
public final class PopulationText {

    public static final List<String> KEYS = List.of("rows", "counts", "only", "except", "with-tables");

    private PopulationText() {}

    public static Population read(Engine engine, @Nullable Object written) {
        Population population = engine.population();
        if (!(written instanceof Map<?, ?> given)
                || given.keySet().stream()
                        .anyMatch(key -> key.toString().startsWith("$")
                                && !KEYS.contains(key.toString().substring(1)))) {
            return population.rows(count(engine, "The size of the population", written));
        }
        Keys keys = new Keys("The population", given, KEYS);
        if (keys.get("rows") != null) {
            population = population.rows(count(engine, "\"rows\"", keys.get("rows")));
        }
        for (Map.Entry<?, ?> exact : keys.object("counts").entrySet()) {
            String name = String.valueOf(exact.getKey());
            population = population.rows(name, count(engine, "The count of " + Shown.value(name), exact.getValue()));
        }
        if (keys.get("only") != null) {
            population = population.only(keys.names("only").toArray(String[]::new));
        }
        population = population.except(keys.names("except").toArray(String[]::new));
        Object tables = keys.get("with-tables");
        return tables != null && Boolean.TRUE.equals(Conversion.convert("\"with-tables\"", Boolean.class, tables))
                ? population.withTables()
                : population;
    }

    private static long count(Engine engine, String what, @Nullable Object written) {
        if (written instanceof Map<?, ?> && GeneratorCall.mayBeIn(written)) {
            return Counts.draw(engine, what, written);
        } else if (written == null || written instanceof Map<?, ?> || written instanceof List<?>) {
            throw noCount(what, written);
        }
        try {
            return (Long) Conversion.convert(what, Long.class, written);
        } catch (Failure inJavasTerms) {
            throw noCount(what, written);
        }
    }

    private static Failure noCount(String what, @Nullable Object written) {
        return Failure.input(what + " must be a whole number, such as 50, but is " + Shown.value(written) + ".");
    }
}
