package dev.factories.internal.text;

import dev.factories.Factories;
import dev.factories.Population;
import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Conversion;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a population that is written as text: a size, or an object with the names of {@link Population}'s methods. */
public final class PopulationText {

    private static final List<String> KEYS = List.of("rows", "counts", "only", "except", "with-tables");

    private PopulationText() {}

    public static Population read(Factories factories, @Nullable Object written) {
        Population population = factories.population();
        if (!(written instanceof Map<?, ?> given)) {
            return population.rows(count("The size of the population", written));
        }
        Keys keys = new Keys("The population", given, KEYS);
        if (keys.get("rows") != null) {
            population = population.rows(count("\"rows\"", keys.get("rows")));
        }
        for (Map.Entry<?, ?> exact : keys.object("counts").entrySet()) {
            String name = String.valueOf(exact.getKey());
            population = population.rows(name, count("The count of " + Shown.value(name), exact.getValue()));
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

    private static long count(String what, @Nullable Object written) {
        if (written == null || written instanceof Map<?, ?> || written instanceof List<?>) {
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
