package dev.factories.internal.jdbc;

/** MariaDB, where it differs from MySQL. */
final class MariaDbDialect extends MySqlDialect {
    @Override
    String innoDbTables() {
        return "innodb_sys_tables";
    }

    @Override
    public String returning(String insert, String value) {
        return insert + " returning " + value;
    }
}
