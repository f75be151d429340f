package dev.factories.internal.counters;

import dev.factories.internal.schema.TableName;

/** A column whose values a counter may make. The names are as a store's own statements have them. */
public record IdColumn(String table, String column) {
    /** Whether the other may be the same column, however each is spelled. */
    public boolean isLike(IdColumn other) {
        String schema = TableName.qualifierIn(table);
        String otherSchema = TableName.qualifierIn(other.table);
        return TableName.nameIn(table).equalsIgnoreCase(TableName.nameIn(other.table))
                && TableName.nameIn(column).equalsIgnoreCase(TableName.nameIn(other.column))
                && (schema == null || otherSchema == null || schema.equalsIgnoreCase(otherSchema));
    }

    @Override
    public String toString() {
        return String.join(".", TableName.parts(table)) + "." + TableName.nameIn(column);
    }
}
