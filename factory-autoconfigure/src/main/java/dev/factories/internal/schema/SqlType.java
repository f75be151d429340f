package dev.factories.internal.schema;

import dev.factories.internal.model.Rules;
import java.math.BigDecimal;
import java.sql.Types;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A column's type, or the type behind its domain.
 *
 * @param code one of {@link Types}
 * @param name as the driver gives it
 * @param declared as a table's definition has it, with its length or its other arguments
 * @param labels an enum's or a set's
 * @param element an array's
 * @param shape for a type of the schema's own, a regular expression for text that stands for one of its values
 */
public record SqlType(
        int code,
        String name,
        int size,
        int scale,
        String declared,
        List<String> labels,
        @Nullable SqlType element,
        @Nullable String shape) {
    /** What rules on single values can say of it. */
    public enum Kind {
        TEXT,
        NUMBER,
        BINARY,
        JSON,
        OTHER
    }

    public SqlType(int code, String name, int size, int scale, String declared) {
        this(code, name, size, scale, declared, List.of(), null, null);
    }

    public SqlType withLabels(List<String> own) {
        return new SqlType(code, name, size, scale, declared, own, element, shape);
    }

    public SqlType withElement(SqlType own) {
        return new SqlType(code, name, size, scale, declared, labels, own, shape);
    }

    public SqlType withShape(@Nullable String own) {
        return new SqlType(code, name, size, scale, declared, labels, element, own);
    }

    /** Whether its name matches the regular expression, in any case. */
    public boolean is(String names) {
        return name.toLowerCase(Locale.ROOT).matches(names);
    }

    public Kind kind() {
        if (is("jsonb?")) {
            return Kind.JSON;
        } else if (is("uuid|uniqueidentifier|xml") || TextShapes.of(this) != null) {
            return Kind.OTHER;
        } else if (!labels.isEmpty()) {
            return Kind.TEXT;
        }
        return switch (code) {
            case Types.CHAR,
                    Types.VARCHAR,
                    Types.LONGVARCHAR,
                    Types.CLOB,
                    Types.NCHAR,
                    Types.NVARCHAR,
                    Types.LONGNVARCHAR,
                    Types.NCLOB -> Kind.TEXT;
            case Types.TINYINT,
                    Types.SMALLINT,
                    Types.INTEGER,
                    Types.BIGINT,
                    Types.REAL,
                    Types.FLOAT,
                    Types.DOUBLE,
                    Types.NUMERIC,
                    Types.DECIMAL -> Kind.NUMBER;
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> Kind.BINARY;
            default -> Kind.OTHER;
        };
    }

    /** The most characters or bytes that it holds, if it limits them. */
    public OptionalInt length() {
        boolean sized = Set.of(Types.CHAR, Types.VARCHAR, Types.NCHAR, Types.NVARCHAR, Types.BINARY, Types.VARBINARY)
                .contains(code);
        return sized && size > 0 && labels.isEmpty() && (kind() == Kind.TEXT || kind() == Kind.BINARY)
                ? OptionalInt.of(size)
                : OptionalInt.empty();
    }

    /** Narrows the rules on a number to what the column holds. */
    void limit(Rules rules) {
        if (kind() != Kind.NUMBER) {
            return;
        }
        boolean unsigned = declared.toLowerCase(Locale.ROOT).contains("unsigned");
        boolean decimal = ((code == Types.NUMERIC || code == Types.DECIMAL) && !is("decfloat"))
                || declared.matches("(?i)(float|double)\\(\\d+,\\d+\\).*");
        int bits = is("bit") ? size : is("tinyint.*") ? 8 : is("mediumint.*") ? 24 : is("smallint.*|int2") ? 16 : 0;
        if (decimal && size > 0) {
            rules.digits(size - scale, Math.max(scale, 0)).because("column " + name + "(" + size + ", " + scale + ")");
        } else if (bits > 0) {
            BigDecimal count = BigDecimal.valueOf(2).pow(unsigned ? bits : bits - 1);
            rules.atLeast(count.negate(), true)
                    .atMost(count.subtract(BigDecimal.ONE), true)
                    .because("column " + name);
        }
        if (unsigned) {
            rules.atLeast(BigDecimal.ZERO, true);
        }
    }
}
