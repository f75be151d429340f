package dev.factories.support;

import java.sql.Blob;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.ColumnMapRowMapper;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowMapperResultSetExtractor;
import org.springframework.util.LinkedCaseInsensitiveMap;

/**
 * What a schema's tables hold, in a form that two runs can share. A counted or random key is left out, a reference is replaced
 * by the row that it leads to, and the present moment is just "now".
 */
final class Contents {

    private static final int DEEPEST = 2;
    private static final Pattern UUID_TEXT = Pattern.compile("\\p{XDigit}{8}-?(\\p{XDigit}{4}-?){3}\\p{XDigit}{12}");

    private record Reference(List<String> columns, String parent, List<String> referred) {}

    private record Table(String sql, Set<String> key, List<Reference> references) {}

    private final Map<String, Table> tables = new TreeMap<>();
    private final JdbcTemplate jdbc;

    Contents(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
        jdbc.execute((ConnectionCallback<Boolean>) connection -> {
            DatabaseMetaData metadata = connection.getMetaData();
            String catalog = connection.getCatalog();
            String schema = connection.getSchema();
            String quote = metadata.getIdentifierQuoteString();
            for (Map<String, Object> table : all(metadata.getTables(catalog, schema, "%", new String[] {"TABLE"}))) {
                String name = (String) table.get("TABLE_NAME");
                Map<String, Reference> references = new LinkedHashMap<>();
                for (Map<String, Object> part : all(metadata.getImportedKeys(catalog, schema, name))) {
                    Reference reference = references.computeIfAbsent(
                            part.get("FK_NAME") + " " + part.get("PKTABLE_NAME"),
                            any -> new Reference(
                                    new ArrayList<>(), (String) part.get("PKTABLE_NAME"), new ArrayList<>()));
                    reference.columns().add((String) part.get("FKCOLUMN_NAME"));
                    reference.referred().add((String) part.get("PKCOLUMN_NAME"));
                }
                Set<String> key = all(metadata.getPrimaryKeys(catalog, schema, name)).stream()
                        .map(part -> (String) part.get("COLUMN_NAME"))
                        .collect(Collectors.toSet());
                // Hibernate counts ids in such a table.
                if (!name.matches("(?i).*_seq|hibernate_sequences")) {
                    tables.put(
                            name,
                            new Table(
                                    quote + name.replace(quote, quote + quote) + quote,
                                    key,
                                    List.copyOf(references.values())));
                }
            }
            return true;
        });
    }

    private static List<Map<String, Object>> all(ResultSet found) throws SQLException {
        try (ResultSet rows = found) {
            return new RowMapperResultSetExtractor<>(new ColumnMapRowMapper()).extractData(rows);
        }
    }

    Map<String, Long> counts() {
        Map<String, Long> counts = new HashMap<>();
        tables.forEach((name, table) ->
                counts.put(name, jdbc.queryForObject("select count(*) from " + table.sql(), Long.class)));
        return counts;
    }

    /** The rows of those tables that have another count by now, sorted. */
    List<String> changedSince(Map<String, Long> counts) {
        Map<String, List<Map<String, String>>> read = new HashMap<>();
        return counts().entrySet().stream()
                .filter(table -> !table.getValue().equals(counts.get(table.getKey())))
                .map(Map.Entry::getKey)
                .flatMap(table -> rows(table, read).stream().map(row -> table + describe(table, row, read, 0)))
                .sorted()
                .toList();
    }

    private List<Map<String, String>> rows(String table, Map<String, List<Map<String, String>>> read) {
        return read.computeIfAbsent(
                table,
                any -> jdbc.query("select * from " + tables.get(table).sql(), (found, number) -> {
                    Map<String, String> row = new LinkedCaseInsensitiveMap<>();
                    for (int i = 1; i <= found.getMetaData().getColumnCount(); i++) {
                        row.put(found.getMetaData().getColumnName(i), text(found, i));
                    }
                    return row;
                }));
    }

    private static String text(ResultSet row, int index) throws SQLException {
        // PostgreSQL keeps a large object elsewhere, under a new number each time.
        Blob large = row.getMetaData().getColumnTypeName(index).equals("oid") ? row.getBlob(index) : null;
        Object value = large != null ? large.getBytes(1, (int) large.length()) : row.getObject(index);
        Instant moment = value instanceof Timestamp stamp
                ? stamp.toInstant()
                : value instanceof OffsetDateTime zoned
                        ? zoned.toInstant()
                        : value instanceof LocalDateTime local
                                ? Timestamp.valueOf(local).toInstant()
                                : null;
        if (moment != null && Duration.between(moment, Instant.now()).abs().toSeconds() < 60) {
            return "now";
        }
        return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : row.getString(index);
    }

    private String describe(
            String name, Map<String, String> row, Map<String, List<Map<String, String>>> read, int depth) {
        Table table = tables.get(name);
        Map<String, String> shown = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        row.forEach((column, value) -> shown.put(
                column,
                value != null
                                && (UUID_TEXT.matcher(value).matches()
                                        || ((table.key().contains(column) || column.matches("(?i)(.*_)?id"))
                                                && value.matches("-?\\d+")))
                        ? "key"
                        : value));
        for (Reference reference : table.references()) {
            List<String> values = reference.columns().stream().map(row::get).toList();
            if (!values.contains(null)) {
                reference.columns().forEach(shown::remove);
                shown.put(
                        reference.columns().toString(),
                        depth == DEEPEST || !tables.containsKey(reference.parent())
                                ? "a row"
                                : rows(reference.parent(), read).stream()
                                        .filter(parent -> reference.referred().stream()
                                                .map(parent::get)
                                                .toList()
                                                .equals(values))
                                        .map(parent -> describe(reference.parent(), parent, read, depth + 1))
                                        .findFirst()
                                        .orElse("no row"));
            }
        }
        return shown.toString();
    }
}
