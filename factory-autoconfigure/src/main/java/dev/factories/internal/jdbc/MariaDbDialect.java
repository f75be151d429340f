package dev.factories.internal.jdbc;

import dev.factories.internal.counters.IdCounters;
import dev.factories.internal.counters.MariaDbCounters;

/** MariaDB, where it differs from MySQL. */
final class MariaDbDialect extends MySqlDialect {
    @Override
    public IdCounters counters() {
        return new MariaDbCounters();
    }

    @Override
    String innoDbTables() {
        return "innodb_sys_tables";
    }

    @Override
    public String returning(String insert, String value) {
        return insert + " returning " + value;
    }

    @Override
    public NewKeys newDefaultKeys() {
        return NewKeys.BY_QUERY;
    }

    @Override
    public String eachOf(String next, int count) {
        return "select " + next + " from seq_1_to_" + count;
    }
}
