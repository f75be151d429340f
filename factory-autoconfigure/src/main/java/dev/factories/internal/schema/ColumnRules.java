package dev.factories.internal.schema;

import dev.factories.internal.model.Capacity;
import dev.factories.internal.model.Rules;
import dev.factories.internal.value.Acceptance;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries what a column allows over to the attribute that is stored in it. */
public final class ColumnRules {

    private ColumnRules() {}

    /** What the live column and the checks allow of the stored value. */
    public static Rules stored(String column, LiveTable table, Collection<String> mappedChecks) {
        LiveTable.LiveColumn live = table.columns().get(column);
        Rules rules = Checks.on(
                column,
                live == null ? null : live.type(),
                Stream.concat(
                                mappedChecks.stream().map(text -> new LiveTable.Check("", SqlText.of(text))),
                                table.checks().stream())
                        .toList());
        if (live != null) {
            SqlType type = live.type();
            ofType(type, rules);
            rules.storedIn(Capacity.of(type.code(), type.name(), type.size(), type.scale()));
            if (!live.nullable() || table.primaryKey().contains(column)) {
                rules.require();
            }
        }
        return rules;
    }

    /** Narrows the rules to the lengths or the numbers that the type holds. */
    public static void ofType(SqlType type, Rules rules) {
        type.length().ifPresent(length -> limitLength(rules, length));
        type.limit(rules);
    }

    /** Narrows the rules on text to what the type can read, where it has labels or a syntax of its own. */
    public static Rules writtenAs(SqlType type, Rules rules) {
        String shape = TextShapes.of(type);
        if (!type.labels().isEmpty()) {
            rules.oneOf(type.labels()).because("one of " + type.labels());
        } else if (shape != null) {
            rules.because("column " + type.declared()).matching(Pattern.compile(shape));
        } else if (type.kind() == SqlType.Kind.JSON) {
            rules.holdingJson();
        } else if (type.is("xml")) {
            rules.oneOf(List.of("<data/>"));
        }
        return rules;
    }

    public static void limitLength(Rules rules, long length) {
        if (length < rules.maxSize()) {
            rules.size(0, (int) length).because("column length " + length);
        }
    }

    /**
     * The rules for an attribute whose values are stored in another form, and so can only be tried.
     *
     * @param harmless whether the conversion is free of the application's code, or can be run at any time
     */
    public static Rules converted(Rules stored, UnaryOperator<@Nullable Object> toStored, boolean harmless) {
        Rules rules = new Rules().because(stored.toString());
        if (stored.isRequired()) {
            rules.require();
        }
        return rules.passing(new Rules.Check(List.of(), harmless, value -> {
            Object converted = toStored.apply(value);
            return converted == null ? !stored.isRequired() : Acceptance.byKnownRules(stored, converted);
        }));
    }
}
