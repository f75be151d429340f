package dev.factories.internal.tables;

import dev.factories.internal.jdbc.ManyRows;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.vendor.ValueFormats;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Rows of a plain table that write the same attributes, on their way into an insert. */
final class NewRows implements ManyRows.Rows {

    private final TableStatements statements;
    private final List<Object> rows;
    private final List<String> keys;
    private final Attribute[] attributes;
    private final ValueFormats.Binder[] binders;

    NewRows(TableStatements statements, List<Object> rows, List<String> written, List<String> keys) {
        this.statements = statements;
        this.rows = new ArrayList<>(rows);
        this.keys = keys;
        this.attributes = written.stream().map(statements.model()::get).toArray(Attribute[]::new);
        this.binders = written.stream()
                .map(name -> statements.table().column(name).type().binder())
                .toArray(ValueFormats.Binder[]::new);
    }

    /** With their keys, once they are written. */
    List<Object> saved() {
        return rows;
    }

    @Override
    public int count() {
        return rows.size();
    }

    @Override
    public long size(int row) {
        long size = 0;
        for (Attribute attribute : attributes) {
            size += ManyRows.sizeOf(attribute.read(rows.get(row)));
        }
        return size;
    }

    @Override
    public void bind(PreparedStatement statement, int row, int offset) throws SQLException {
        for (int i = 0; i < attributes.length; i++) {
            binders[i].bind(statement, offset + i + 1, attributes[i].read(rows.get(row)));
        }
    }

    @Override
    public void readKeys(ResultSet found, int row) throws SQLException {
        rows.set(row, statements.fill(rows.get(row), keys, found));
    }

    @Override
    public void ignored() {
        statements.refuseIgnored();
    }
}
