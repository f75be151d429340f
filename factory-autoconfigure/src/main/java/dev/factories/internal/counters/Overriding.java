package dev.factories.internal.counters;

import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lets a store's inserts into one table give a value to an identity that is {@code generated always}. */
public record Overriding(IdColumn identity) implements UnaryOperator<String> {
    private static final Pattern INSERT = Pattern.compile(
            "(?i)\\binsert\\s+into\\s+((?:\"[^\"]*\"|[^\\s(\"])++)\\s*\\((?:\"[^\"]*\"|[^\")])*+\\)\\s*(?=values\\b)");

    @Override
    public String apply(String sql) {
        Matcher insert = INSERT.matcher(sql);
        return insert.find() && identity.isLike(new IdColumn(insert.group(1), identity.column()))
                ? sql.substring(0, insert.end()) + " overriding system value " + sql.substring(insert.end())
                : sql;
    }
}
