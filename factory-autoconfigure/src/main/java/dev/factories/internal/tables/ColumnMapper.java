package dev.factories.internal.tables;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.jdbc.ColumnType;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.Rules;
import dev.factories.internal.model.StoreValues;
import dev.factories.internal.schema.ColumnDefault;
import dev.factories.internal.schema.ColumnRules;
import dev.factories.internal.schema.ComputedKeys;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.LiveTable.LiveColumn;
import dev.factories.internal.value.Acceptance;
import java.lang.reflect.Field;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides for each column of a plain table who gives it its value, and by which rules. A default is used where it passes them. */
final class ColumnMapper {
    private static final Pattern UUID_TEXT =
            Pattern.compile("[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}");
    private static final int UUID_LENGTH = 36;

    private final LiveTable table;
    private final boolean readsDefaultKeys;
    private final Set<String> foreign;

    /** @param readsDefaultKeys whether the database tells a primary key that a default gave */
    ColumnMapper(LiveTable table, boolean readsDefaultKeys) {
        this.table = table;
        this.readsDefaultKeys = readsDefaultKeys;
        this.foreign = table.references().stream()
                .flatMap(key -> key.columns().stream())
                .collect(Collectors.toSet());
    }

    MappedAttribute map(PlainTable.Column column, @Nullable Field field) {
        LiveColumn live = column.live();
        String name = LiveTable.fold(live.name());
        boolean id = table.primaryKey().contains(name);
        Rules rules = rules(name, column.type());
        Set<Flag> flags = id ? EnumSet.of(Flag.ID) : EnumSet.noneOf(Flag.class);
        if (live.formula() != null) {
            flags.addAll(Set.of(Flag.GENERATED, Flag.REFUSES_GIVEN));
        } else if (live.counted()) {
            flags.add(Flag.GENERATED);
        } else if (live.fallback() != null && isLeftToDefault(name, live.fallback(), column.type(), rules)) {
            flags.addAll(Set.of(Flag.GENERATED, Flag.DEFAULTED));
        }
        if (id && flags.contains(Flag.GENERATED)) {
            flags.add(Flag.GENERATED_BY_INSERT);
        }
        if (field != null && field.getType().isEnum()) {
            rules = ColumnRules.converted(rules, constant -> ((Enum<?>) requireNonNull(constant)).name(), true);
        }
        return new MappedAttribute(flags, rules, null, null, null, column.type().declared());
    }

    private Rules rules(String column, ColumnType type) {
        Rules rules = ColumnRules.writtenAs(type.sql(), ColumnRules.stored(column, table, List.of()));
        ColumnType element = type.element();
        if (!type.isKnown()) {
            rules.ofUnknownType(type.sql().declared());
        } else if (element != null) {
            ColumnRules.ofType(element.sql(), ColumnRules.writtenAs(element.sql(), rules.elements()));
            rules.elements()
                    .ofUnknownType(element.isKnown() ? null : element.sql().declared());
        }
        // Values that are no longer than an index's prefix differ within it.
        table.indexes().stream()
                .flatMap(index -> index.parts().stream())
                .filter(part -> part.prefix() >= Math.max(1, rules.minSize())
                        && rules.patterns().isEmpty()
                        && table.columnsIn(part.sql()).contains(column))
                .forEach(part -> rules.size(0, part.prefix()));
        return rules;
    }

    /** Otherwise the column is written, and its rules are told what to start with. */
    private boolean isLeftToDefault(String column, ColumnDefault fallback, ColumnType type, Rules rules) {
        Object constant = constant(fallback, type);
        if (constant != null && !Acceptance.byKnownRules(ColumnRules.stored(column, table, List.of()), constant)) {
            rules.require();
            return false;
        }
        List<List<String>> keys = table.uniqueKeys().stream()
                .filter(key -> key.contains(column) && !hasOwnPart(key, column))
                .toList();
        boolean unreadable = table.primaryKey().contains(column) && !readsDefaultKeys;
        boolean decidesId = keys.stream().anyMatch(key -> Set.copyOf(key).equals(Set.copyOf(table.primaryKey())));
        boolean alone = keys.contains(List.of(column));
        if (!unreadable
                && (keys.isEmpty() || !fallback.isPredictable() || (constant == null && !decidesId && !alone))) {
            return true;
        }
        rules.require();
        if (constant != null && !alone) {
            boolean wide = keys.stream().allMatch(key -> key.stream().anyMatch(this::isWide));
            rules.startingWith(new Rules.FirstChoice(constant, ComputedKeys.patience(wide)));
        } else if (fallback.isUuid() && type.type() == String.class && rules.maxSize() >= UUID_LENGTH) {
            rules.matching(UUID_TEXT);
        }
        return false;
    }

    /** The default as a value of the column's class, if it is always the same. */
    static @Nullable Object constant(ColumnDefault fallback, ColumnType type) {
        Object constant = fallback.constant();
        return constant == null || type.type() == Object.class ? null : StoreValues.as(type.type(), constant);
    }

    private boolean isWide(String column) {
        return !foreign.contains(column)
                && ComputedKeys.isWide(table, column, ColumnRules.stored(column, table, List.of()));
    }

    /** Whether the database gives another part of the key a value that no other row has. */
    private boolean hasOwnPart(List<String> key, String besides) {
        return key.stream().anyMatch(column -> !column.equals(besides) && isOwn(column));
    }

    boolean isOwn(String column) {
        LiveColumn live = requireNonNull(table.columns().get(column));
        return !foreign.contains(column)
                && (live.counted()
                        || (live.fallback() != null
                                && live.fallback().isFresh()
                                && (readsDefaultKeys || !table.primaryKey().contains(column))));
    }
}
