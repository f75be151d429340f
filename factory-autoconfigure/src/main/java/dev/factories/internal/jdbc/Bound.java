package dev.factories.internal.jdbc;

import java.sql.PreparedStatement;
import java.sql.SQLException;

/** A value that knows how to bind itself. */
public interface Bound {
    void bind(PreparedStatement statement, int index) throws SQLException;
}
