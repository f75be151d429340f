package dev.factories;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Believable rows for a whole model. Look-up types get a handful, main types about the size, and their children a few times
 * as many, spread unevenly over parents that exist. Definitions apply, and all rows are {@linkplain Factory#varied() varied}.
 *
 * <pre>{@code
 * Population.Result result = factories.population().rows(200).except("audit-entry").insert();
 * }</pre>
 *
 * <p>Immutable and thread-safe: each method returns a changed copy. Not meant to be implemented: later releases add methods.
 */
public interface Population {
    /** Sets the scale, which is the number of rows of a typical main type. It is 50 unless given. */
    Population rows(long size);

    /** Makes exactly this many of a type. An abstract type's are spread over its subtypes. */
    Population rows(Class<?> type, long count);

    /** As {@link #rows(Class, long)}, by the name of a factory or a table. */
    Population rows(String name, long count);

    /** Makes only these factories or tables, and what they require. */
    Population only(String... names);

    /** Leaves these factories or tables out. What requires one of them refers to the rows that it has, or is skipped. */
    Population except(String... names);

    /** Also fills the plain tables that have no entity. An application with no entity at all gets those anyway. */
    Population withTables();

    /** The counts, in the order in which the types would be made. Nothing is written. */
    String explain();

    /**
     * Writes the rows, in chunks and constant memory. Inside a transaction it joins; outside, it commits each chunk. A type
     * that cannot be made is skipped, together with what requires it. As with {@link Factory#insert(long)}, no clean-up
     * knows of the rows.
     */
    default Result insert() {
        return insert(progress -> {});
    }

    /** As {@link #insert()}, telling the listener after each chunk. The progress counts the rows of all types. */
    Result insert(Consumer<Progress> listener);

    /**
     * What a population has done. Both maps are by the name of the factory or the table, in the order of making.
     *
     * @param created how many rows each got
     * @param skipped why each of the others got none, or fewer than it should
     */
    record Result(Map<String, Long> created, Map<String, String> skipped) {
        public Result {
            created = Collections.unmodifiableMap(new LinkedHashMap<>(created));
            skipped = Collections.unmodifiableMap(new LinkedHashMap<>(skipped));
        }
    }
}
