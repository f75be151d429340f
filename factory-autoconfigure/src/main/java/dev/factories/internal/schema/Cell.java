package dev.factories.internal.schema;

import dev.factories.internal.Identity;
import dev.factories.internal.model.Association;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.RowRule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Where a column's value is in an object. */
public final class Cell {
    /** For a value that only saving gives. */
    public static final Cell UNKNOWN = constant(Sql.OPAQUE);

    /** For a column that no insert writes. */
    public static final Cell UNWRITTEN = constant(Judge.DEFAULT);

    /** The key of a row that is not saved yet. */
    public record Awaited(Identity row) {}

    private final @Nullable String path;
    private final boolean reference;
    private final Function<RowRule.Values, @Nullable Object> reader;

    private Cell(@Nullable String path, boolean reference, Function<RowRule.Values, @Nullable Object> reader) {
        this.path = path;
        this.reference = reference;
        this.reader = reader;
    }

    public static Cell constant(Object value) {
        return new Cell(null, false, row -> value);
    }

    /** For a store that writes the column even where it is null. */
    public static Cell value(String path, UnaryOperator<@Nullable Object> toStored) {
        return new Cell(path, false, row -> {
            Object stored = toStored.apply(row.at(path));
            return stored instanceof Character letter ? letter.toString() : stored;
        });
    }

    /** For a store that leaves the column to its default unless the object has a value. */
    public static Cell valueOrDefault(String path) {
        Cell value = value(path, given -> given instanceof Enum<?> constant ? constant.name() : given);
        return new Cell(path, false, row -> row.lacks(path) ? Judge.DEFAULT : value.read(row));
    }

    /**
     * A foreign key, which a relation or a plain attribute may set.
     *
     * @param key the path from this object to the key in the related one
     * @param plain the cell of the attribute that holds a copy, if there is one
     */
    public static Cell reference(String relation, @Nullable String key, @Nullable Cell plain) {
        return new Cell(relation, true, row -> {
            Object related = row.at(relation);
            if (related == null) {
                return plain == null ? null : plain.read(row);
            }
            Object known = key == null ? null : row.at(key);
            return known != null ? known : new Awaited(new Identity(related));
        });
    }

    /** The cell of an attribute, if it holds a copy of the key of a relation that is among these. */
    public static Optional<Cell> copied(String path, Map<String, MappedAttribute> attributes, Cell plain) {
        List<Map.Entry<String, MappedAttribute>> all = new ArrayList<>(attributes.entrySet());
        Collections.reverse(all);
        Cell cell = plain;
        for (Map.Entry<String, MappedAttribute> attribute : all) {
            Association relation = attribute.getValue().association();
            for (Association.KeyCopy copy : relation == null ? List.<Association.KeyCopy>of() : relation.keyCopies()) {
                cell = copy.to().equals(path)
                        ? reference(attribute.getKey(), attribute.getKey() + "." + copy.from(), cell)
                        : cell;
            }
        }
        return cell.equals(plain) ? Optional.empty() : Optional.of(cell);
    }

    /** The attribute that decides it, if any does. */
    public @Nullable String path() {
        return path;
    }

    boolean isReference() {
        return reference;
    }

    @Nullable
    Object read(RowRule.Values row) {
        return reader.apply(row);
    }
}
