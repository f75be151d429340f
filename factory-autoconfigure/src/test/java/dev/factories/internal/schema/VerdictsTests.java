package dev.factories.internal.schema;

import static dev.factories.support.Database.CURRENT;
import static dev.factories.support.Database.MARIADB;
import static dev.factories.support.Database.MYSQL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.internal.jdbc.SchemaReader;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Whatever the parser says of a row, the database says too. */
class VerdictsTests {
    private static final int CHECKS = Integer.getInteger("verdicts", 60);
    private static final int ROWS = 16;
    private static final List<String> TEXTS = List.of("", "a", "A", "ab", "a b", "b ", "it's", "é", "e", "50%", "12");
    private static final List<Integer> NUMBERS = List.of(-2, -1, 0, 1, 2, 5);

    private final Random random = new Random(Long.getLong("verdicts.seed", 1));

    private <T> T any(List<T> values) {
        return values.get(random.nextInt(values.size()));
    }

    private String quoted() {
        return "'" + any(TEXTS).replace("'", "''") + "'";
    }

    private String number(int depth) {
        return switch (random.nextInt(depth > 0 ? 11 : 4)) {
            case 0 -> any(NUMBERS).toString();
            case 1, 2 -> any(List.of("m", "n"));
            case 3 -> "d";
            case 4 -> number(depth - 1) + any(List.of(" + ", " - ", " * ")) + number(depth - 1);
            case 5 -> "(" + number(depth - 1) + " - " + number(depth - 1) + ")";
            case 6 -> "coalesce(" + number(depth - 1) + ", " + any(NUMBERS) + ")";
            case 7 -> "length(" + text(depth - 1) + ")";
            case 8 -> "cast(d as " + (CURRENT == MYSQL || CURRENT == MARIADB ? "signed" : "int") + ")";
            case 9 -> any(List.of("m / 2", "n % 2", "abs(m)", "0.5"));
            default -> "case when " + condition(depth - 1) + " then " + number(0) + " else " + number(0) + " end";
        };
    }

    private String text(int depth) {
        return switch (random.nextInt(depth > 0 ? 4 : 2)) {
            case 0, 1 -> any(List.of("s", "t"));
            case 2 -> any(List.of("lower", "upper", "trim")) + "(" + text(depth - 1) + ")";
            default -> "coalesce(" + text(depth - 1) + ", " + quoted() + ")";
        };
    }

    private String condition(int depth) {
        String sign = any(List.of(" = ", " <> ", " < ", " <= ", " > ", " >= "));
        String not = random.nextBoolean() ? " not" : "";
        return switch (random.nextInt(depth > 0 ? 12 : 7)) {
            case 0 -> any(List.of("m", "n", "d")) + sign + number(depth);
            case 1 -> text(depth) + sign + (random.nextBoolean() ? quoted() : text(0));
            case 2 -> any(List.of("m", "d", "s")) + " is" + not + " null";
            case 3 -> "n" + not + " between " + number(0) + " and " + number(depth);
            case 4 -> text(depth) + not + " in (" + quoted() + ", " + quoted() + ")";
            case 5 -> "m" + not + " in (" + any(NUMBERS) + ", " + number(0) + ")";
            case 6 -> text(0) + not + " like '" + any(List.of("a%", "_", "%b", "A_", "%.%", "%")) + "'";
            case 7 -> "not (" + condition(depth - 1) + ")";
            case 8 -> "(" + condition(depth - 1) + ") is" + not + any(List.of(" true", " false"));
            case 9 -> "(" + condition(depth - 1) + " or " + condition(depth - 1) + ")";
            default -> condition(depth - 1) + any(List.of(" and ", " or ")) + condition(depth - 1);
        };
    }

    private Map<String, Object> row() {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("m", any(NUMBERS));
        row.put("n", any(NUMBERS));
        row.put("d", BigDecimal.valueOf(any(NUMBERS) * 5L, 1));
        row.put("s", any(TEXTS));
        row.put("t", any(TEXTS));
        row.replaceAll((column, value) -> random.nextInt(6) == 0 ? null : value);
        return row;
    }

    @Test
    void theParserAgreesWithTheDatabaseOnChecksAsWrittenAndAsPrinted() throws SQLException {
        int decided = 0;
        try (Connection connection = DriverManager.getConnection(CURRENT.emptySchema("verdicts"));
                Statement statement = connection.createStatement()) {
            for (int i = 0; i < CHECKS; i++) {
                String check = condition(2);
                statement.execute("create table judged_" + i
                        + " (m int, n int, d decimal(4,1), s varchar(9), t varchar(9), check (" + check + "))");
                SqlText printed = SchemaReader.read(connection, null, "judged_" + i)
                        .checks()
                        .get(0)
                        .sql();
                for (int r = 0; r < ROWS; r++) {
                    Map<String, Object> row = row();
                    boolean taken = takes(connection, "judged_" + i, row);
                    for (SqlText text : List.of(SqlText.of(check), printed)) {
                        Boolean verdict = new Condition(text, true).verdict(row);
                        assertThat(verdict).as("%s for %s", text, row).isIn(taken, null);
                        decided += verdict == null ? 0 : 1;
                    }
                }
            }
        }
        assertThat(decided).as("verdicts that needed no database").isGreaterThan(CHECKS * ROWS);
    }

    private static boolean takes(Connection connection, String table, Map<String, Object> row) {
        try (PreparedStatement insert =
                connection.prepareStatement("insert into " + table + " values (?, ?, ?, ?, ?)")) {
            int index = 1;
            for (Object value : row.values()) {
                insert.setObject(index++, value);
            }
            return insert.executeUpdate() == 1;
        } catch (SQLException refused) {
            assertThat(refused.getMessage()).containsIgnoringCase("constraint");
            return false;
        }
    }
}
