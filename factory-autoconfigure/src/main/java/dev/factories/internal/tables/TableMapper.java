package dev.factories.internal.tables;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.jdbc.ColumnType;
import dev.factories.internal.model.Association;
import dev.factories.internal.model.BeforeInsert;
import dev.factories.internal.model.ComputedKey;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.MappedAttribute.Flag;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.Rules;
import dev.factories.internal.model.TableFacts;
import dev.factories.internal.model.TableRow;
import dev.factories.internal.schema.CandidateRows;
import dev.factories.internal.schema.Cell;
import dev.factories.internal.schema.Checks;
import dev.factories.internal.schema.ColumnDefault;
import dev.factories.internal.schema.ColumnRules;
import dev.factories.internal.schema.ComputedKeys;
import dev.factories.internal.schema.Conditions;
import dev.factories.internal.schema.Judge;
import dev.factories.internal.schema.LiveTable;
import dev.factories.internal.schema.LiveTable.LiveColumn;
import dev.factories.internal.store.Store;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Puts a plain table's columns, relations, keys and checks together as a mapping. */
final class TableMapper {
    private final LiveTable table;
    private final Class<?> type;
    private final Map<String, PlainTable.Column> columns;
    private final ColumnMapper roles;
    private final Map<String, MappedAttribute> attributes = new LinkedHashMap<>();

    /** Attributes by the folded names of their columns. */
    private final Map<String, String> holders = new HashMap<>();

    TableMapper(LiveTable table, Class<?> type, Map<String, PlainTable.Column> columns, boolean readsDefaultKeys) {
        this.table = table;
        this.type = type;
        this.columns = columns;
        this.roles = new ColumnMapper(table, readsDefaultKeys);
        columns.forEach((attribute, column) -> {
            holders.put(LiveTable.fold(column.name()), attribute);
            attributes.put(
                    attribute,
                    roles.map(
                            column,
                            TableRow.class.isAssignableFrom(type) ? null : ReflectionUtils.findField(type, attribute)));
        });
    }

    /** The attributes of those of the columns that have one. */
    List<String> attributes(List<String> folded) {
        return folded.stream()
                .flatMap(column -> Stream.ofNullable(holders.get(column)))
                .toList();
    }

    boolean holdsAll(List<String> folded) {
        return holders.keySet().containsAll(folded)
                && folded.stream().anyMatch(column -> live(column).formula() == null);
    }

    /** {@code customer_id} gives the relation {@code customer}, which is no key of the row. */
    void addRelation(LiveTable.Reference key, Store.Parent parent) {
        List<String> written = key.columns().stream()
                .filter(column -> live(column).formula() == null)
                .toList();
        String last = holder(written.get(written.size() - 1));
        String shortened = last.replaceFirst("(_id|Id)$", "");
        String name = attributes.containsKey(shortened) ? "rowOf" + StringUtils.capitalize(last) : shortened;
        while (attributes.containsKey(name)) {
            name += "_";
        }
        Function<String, String> from =
                column -> parent.paths().get(key.columns().indexOf(column));
        Rules rules = rules(key, from);
        written.forEach(column -> attributes.put(holder(column), asCopy(column)));
        attributes.put(
                name,
                new MappedAttribute(
                        key.timing() == LiveTable.Timing.AT_ONCE
                                ? Set.of(Flag.VIRTUAL)
                                : Set.of(Flag.VIRTUAL, Flag.DEFERRABLE),
                        rules,
                        null,
                        new Association(
                                parent.type(),
                                null,
                                true,
                                false,
                                written.stream()
                                        .map(column -> new Association.KeyCopy(from.apply(column), holder(column)))
                                        .toList()),
                        null));
    }

    /** One null column lifts a foreign key, and a default is no null. */
    private Rules rules(LiveTable.Reference key, Function<String, String> from) {
        Rules rules = new Rules();
        Map<String, Object> defaults = new LinkedHashMap<>();
        for (String column : key.columns()) {
            LiveColumn live = live(column);
            ColumnType values = requireNonNull(columns.get(holder(column))).type();
            ColumnDefault fixed = live.formula() == null ? live.fallback() : ColumnDefault.of(live.formula());
            Object constant = fixed == null ? null : ColumnMapper.constant(fixed, values);
            List<Object> choices =
                    Checks.on(column, live.type(), table.checks()).choices();
            if (live.formula() != null && constant != null) {
                rules.demanding(from.apply(column), constant);
            } else if (choices != null
                    && !choices.isEmpty()
                    && (choices.size() == 1 || !table.uniqueKeys().contains(key.columns()))) {
                rules.demanding(from.apply(column), choices.get(0));
            }
            if (constant != null) {
                defaults.put(from.apply(column), constant);
            }
        }
        Predicate<String> present = column ->
                isRequired(column) || (live(column).formula() != null && defaults.containsKey(from.apply(column)));
        if (key.columns().stream().allMatch(present)
                || (key.full() && key.columns().stream().anyMatch(present))) {
            rules.require();
        }
        if (key.columns().stream()
                        .allMatch(column -> present.test(column) || live(column).fallback() != null)
                && key.columns().stream().anyMatch(column -> live(column).fallback() != null)) {
            rules.startingWith(
                    new Rules.FirstChoice(defaults.size() == key.columns().size() ? defaults : null, 0));
        }
        return rules;
    }

    private boolean isRequired(String column) {
        return ColumnRules.stored(column, table, List.of()).isRequired();
    }

    private MappedAttribute asCopy(String column) {
        MappedAttribute plain = requireNonNull(attributes.get(holder(column)));
        Rules rules = live(column).fallback() == null
                ? plain.rules()
                : ColumnRules.stored(column, table, List.of())
                        .startingWith(new Rules.FirstChoice(null, Integer.MAX_VALUE));
        return new MappedAttribute(
                plain.is(Flag.ID) ? Set.of(Flag.ID, Flag.COPIED) : Set.of(Flag.COPIED),
                rules,
                null,
                null,
                null,
                plain.type());
    }

    MappedType mapping(String name, Judge judge) {
        CandidateRows rows = new CandidateRows(table, this::cell, judge);
        List<List<String>> keys = table.uniqueKeys().stream()
                .filter(key -> key.stream().noneMatch(roles::isOwn) && !hasPredictableDefault(key))
                .map(key -> attributes(key).stream()
                        .filter(part -> !requireNonNull(attributes.get(part)).is(Flag.GENERATED))
                        .toList())
                .filter(key -> !key.isEmpty())
                .distinct()
                .toList();
        List<ComputedKey> computed = new ComputedKeys(rows, path -> MappedType.rulesAt(attributes, path))
                .all(key -> !hasPredictableDefault(key));
        List<String> id = attributes(table.primaryKey());
        return new MappedType(
                type,
                attributes,
                id.size() == table.primaryKey().size() ? id : List.of(),
                keys,
                List.of(),
                List.of(),
                BeforeInsert.NOTHING,
                new TableFacts(
                        name,
                        new Conditions(rows).live(),
                        computed,
                        table.triggers().any(),
                        table.triggers().mayDrop(),
                        table.triggers().deferred()));
    }

    /** Whether a part is left to a default that only the database can work out, such as the time. */
    private boolean hasPredictableDefault(List<String> key) {
        return key.stream()
                .anyMatch(column -> holders.containsKey(column)
                        && requireNonNull(attributes.get(holder(column))).is(Flag.DEFAULTED)
                        && requireNonNull(live(column).fallback()).isPredictable());
    }

    private Cell cell(String column) {
        String holder = holders.get(column);
        if (holder == null || live(column).formula() != null) {
            return Cell.UNWRITTEN;
        }
        Cell plain = Cell.valueOrDefault(holder);
        return Cell.copied(holder, attributes, plain).orElse(plain);
    }

    private String holder(String column) {
        return requireNonNull(holders.get(column));
    }

    private LiveColumn live(String column) {
        return requireNonNull(table.columns().get(column));
    }
}
