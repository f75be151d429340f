package dev.factories.seeding;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The lines of the seeding record that one application's requests have written. All lie below 0, and none has the line 0 that makes a
 * scenario. The table is named in full, so that any connection to its database will do.
 */
record RequestLines(String table, String prefix) {

    /** A request's lines start here, and those that say which of its receipts are closed start there. */
    static final int FIRST = -1;

    static final int FIRST_CLOSED = -1_000_000;

    /** Stands for any serial. */
    static final String ALL = "%";

    /** @param closed empty if none is */
    record Text(String serial, long writtenAt, String body, String closed) {}

    /** No scenario has a colon in its name, since that starts a preset. */
    static RequestLines of(String table, String application) {
        return new RequestLines(table, "request:" + Likeness.hash(application) + ":");
    }

    void insert(Connection connection, String serial, int first, String text) throws SQLException {
        long now = System.currentTimeMillis();
        try (PreparedStatement insert = connection.prepareStatement("insert into " + table
                + " (scenario, line_no, format_version, seeded_at, row_id) values (?, ?, ?, ?, ?)")) {
            for (int from = 0; from < text.length(); from += SeedingRecord.LINE_LENGTH) {
                insert.setString(1, prefix + serial);
                insert.setInt(2, first - from / SeedingRecord.LINE_LENGTH);
                insert.setInt(3, SeedingRecord.FORMAT);
                insert.setLong(4, now);
                insert.setString(5, text.substring(from, Math.min(text.length(), from + SeedingRecord.LINE_LENGTH)));
                insert.addBatch();
            }
            insert.executeBatch();
        }
    }

    /** Deletes the lines of these requests from this one down. */
    void delete(Connection connection, List<String> serials, int first) throws SQLException {
        try (PreparedStatement delete =
                connection.prepareStatement("delete from " + table + " where scenario = ? and line_no <= ?")) {
            for (String serial : serials) {
                delete.setString(1, prefix + serial);
                delete.setInt(2, first);
                delete.addBatch();
            }
            delete.executeBatch();
        }
    }

    void deleteAll(Connection connection) throws SQLException {
        try (PreparedStatement delete =
                connection.prepareStatement("delete from " + table + " where scenario like ? and line_no < 0")) {
            delete.setString(1, prefix + ALL);
            delete.executeUpdate();
        }
    }

    /** Oldest first. What a later release wrote is left to that one. */
    List<Text> read(Connection connection, String serial) throws SQLException {
        record Parts(long writtenAt, StringBuilder body, StringBuilder closed) {}
        Map<String, Parts> bySerial = new TreeMap<>();
        try (PreparedStatement select = connection.prepareStatement("select scenario, line_no, seeded_at, row_id from "
                + table + " where scenario like ? and line_no < 0 and format_version <= ? order by line_no desc")) {
            select.setString(1, prefix + serial);
            select.setInt(2, SeedingRecord.FORMAT);
            try (ResultSet lines = select.executeQuery()) {
                while (lines.next()) {
                    long writtenAt = lines.getLong("seeded_at");
                    Parts parts = bySerial.computeIfAbsent(
                            lines.getString("scenario").substring(prefix.length()),
                            any -> new Parts(writtenAt, new StringBuilder(), new StringBuilder()));
                    (lines.getInt("line_no") > FIRST_CLOSED ? parts.body() : parts.closed())
                            .append(lines.getString("row_id"));
                }
            }
        }
        List<Text> texts = new ArrayList<>();
        bySerial.forEach((found, parts) -> texts.add(new Text(
                found,
                parts.writtenAt(),
                parts.body().toString(),
                parts.closed().toString())));
        return texts;
    }
}
