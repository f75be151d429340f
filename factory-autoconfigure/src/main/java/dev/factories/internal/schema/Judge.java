package dev.factories.internal.schema;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Has the database work out expressions for rows that are not written. */
public interface Judge {
    /** In a row, stands for the column's default. */
    Object DEFAULT = new Object();

    /** The last value for a row that an exclusion constraint forbids beside an earlier row of the same query. */
    int AMONG_THEMSELVES = 2;

    Judge NONE = (query, rows) -> Answer.NONE;

    /**
     * What is to be worked out.
     *
     * @param index set if a last value is to say whether a stored row collides. The expressions are its parts then.
     */
    record Query(List<SqlText> expressions, @Nullable UniqueIndex index) {}

    /**
     * The values for each row.
     *
     * @param refused whether there are none because a row's values made an expression fail, as they would fail an insert
     */
    record Answer(List<List<@Nullable Object>> rows, boolean refused) {
        /** The database cannot be asked, or does not understand the question. */
        public static final Answer NONE = new Answer(List.of(), false);

        public static final Answer REFUSED = new Answer(List.of(), true);
    }

    /** For rows that all have the same columns. */
    Answer evaluate(Query query, List<Map<String, @Nullable Object>> rows);
}
