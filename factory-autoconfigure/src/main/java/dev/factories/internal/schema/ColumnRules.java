package dev.factories.internal.schema;

import dev.factories.internal.model.Capacity;
import dev.factories.internal.model.Rules;
import dev.factories.internal.value.Acceptance;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries what a column allows over to the attribute that is stored in it. */
public final class ColumnRules {

    private ColumnRules() {}

    /** What the live column and the checks allow of the stored value. */
    public static Rules stored(String column, LiveTable table, Collection<String> mappedChecks) {
        Rules rules = Checks.on(
                column,
                Stream.concat(mappedChecks.stream(), table.checks().stream()).toList());
        LiveTable.LiveColumn live = table.columns().get(column);
        if (live != null) {
            live.length().ifPresent(length -> limitLength(rules, length));
            live.limit(rules);
            rules.storedIn(Capacity.of(live.type(), live.typeName(), live.size(), live.scale()));
            if (!live.nullable()) {
                rules.require();
            }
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
