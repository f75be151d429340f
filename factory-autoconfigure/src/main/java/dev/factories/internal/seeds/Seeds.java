package dev.factories.internal.seeds;

import dev.factories.internal.text.Fields;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a seed file says.
 *
 * @param entries its records, which a format may keep in a smaller form until one is asked for
 * @param decimalPoint whether its format has the point as its decimal mark
 */
record Seeds(
        List<String> dependsOn,
        List<String> neededBy,
        Map<String, ?> params,
        Map<String, Map<String, ?>> presets,
        Entries entries,
        boolean decimalPoint,
        @Nullable Populate populate) {
    Seeds withoutEntries() {
        return new Seeds(dependsOn, neededBy, params, presets, Entries.NONE, decimalPoint, null);
    }

    /**
     * The population that follows the records.
     *
     * @param place the map in which it is written under the key
     */
    record Populate(Fields place, String key) {}

    /**
     * The records, by their place in the file.
     *
     * @param release lets go of one that is not needed again
     */
    record Entries(int size, IntFunction<Entry> reader, IntConsumer release) {
        static final Entries NONE = new Entries(0, List.<Entry>of()::get, index -> {});

        Entry get(int index) {
            return reader.apply(index);
        }

        Entry take(int index) {
            Entry entry = get(index);
            release.accept(index);
            return entry;
        }
    }

    /**
     * One record, or several alike.
     *
     * @param place where it is written
     * @param count null for a single record
     */
    record Entry(
            Fields place,
            String factory,
            boolean table,
            @Nullable String label,
            @Nullable Object count,
            List<String> traits,
            boolean finding,
            boolean varied,
            Fields with,
            @Nullable Object linkedTo) {}
}
