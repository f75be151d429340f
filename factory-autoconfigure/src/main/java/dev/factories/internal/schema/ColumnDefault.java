package dev.factories.internal.schema;

import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a column gets when an insert leaves it out. */
public record ColumnDefault(SqlText sql) {
    private static final Pattern FRESH = Pattern.compile("nextval|next|\\w*(uuid|guid|newid|newsequentialid|rand)\\w*");
    private static final Pattern PURE = Pattern.compile(
            "now|current_\\w+|local\\w+|utc_\\w+|cur(date|time)|sys(utc)?date(time)?|get(utc)?date|(statement|transaction|clock|unix)_timestamp|timezone|date(time|_trunc|_part)?|strftime|unixepoch|extract|cast|lower|upper|json\\w*|varying|numeric|timestamp|floor|round");

    /** Null for no default, and for one of null. */
    public static @Nullable ColumnDefault of(@Nullable SqlText sql) {
        Sql parsed = sql == null || sql.size() == 0 ? Sql.literal(null) : SqlParser.parse(sql);
        return sql == null || parsed.equals(Sql.literal(null)) ? null : new ColumnDefault(sql);
    }

    /** The text, number or truth value that it always is, if that can be read. */
    public @Nullable Object constant() {
        Object value = SqlParser.parse(sql).constant();
        return value == Sql.OPAQUE ? null : value;
    }

    /** Whether asking the database for it changes nothing, and gives much what an insert would get. */
    public boolean isPredictable() {
        return !isFresh()
                && IntStream.range(0, sql.size())
                        .filter(at -> sql.tokens().get(at).isName()
                                && sql.word(at + 1).equals("("))
                        .allMatch(at -> PURE.matcher(sql.word(at)).matches());
    }

    /** Whether it looks like a way to give each row a value of its own. */
    public boolean isFresh() {
        return IntStream.range(0, sql.size())
                .anyMatch(at -> sql.tokens().get(at).isName()
                        && !sql.word(at - 1).equals("::")
                        && FRESH.matcher(sql.word(at)).matches());
    }

    /** Whether it looks like a way to make a UUID. */
    public boolean isUuid() {
        return sql.bare().word(0).matches("\\w*uuid\\w*");
    }
}
