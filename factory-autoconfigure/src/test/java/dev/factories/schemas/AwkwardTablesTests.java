package dev.factories.schemas;

import static dev.factories.support.Database.CURRENT;
import static dev.factories.support.Database.MARIADB;
import static dev.factories.support.Database.MYSQL;
import static dev.factories.support.Database.POSTGRESQL;
import static dev.factories.support.Database.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factory;
import dev.factories.Generators;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** Tables that change, drop or move what they are given, or that leave inference little room. */
class AwkwardTablesTests extends SchemaTest {
    private Factory<Map<String, Object>> rows(String table) {
        return factories.table(table);
    }

    private static String key(String columns, String parent) {
        return ", foreign key (" + columns + ") references " + parent;
    }

    private void before(String table, String body) {
        run(
                "create function " + table + "_f() returns trigger language plpgsql as $$ begin " + body + " end $$",
                "create trigger t before insert on " + table + " for each row execute function " + table + "_f()");
    }

    private void fillsInBulk(String table) {
        rows(table).create();
        rows(table).insert(150);
        rows(table).create();
        assertThat(count(table)).isEqualTo(152);
    }

    @Test
    void aChildTableMayBeMadeAfterItsParentWasUsed() {
        String parent = table("id ID, n int not null");
        rows(parent).create();
        String child = table("id ID, parent_id bigint" + key("parent_id", parent + " (id)"));

        rows(child).one("parent", any -> any).insert(5);

        assertThat(count(child + " where parent_id is not null")).isEqualTo(5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id ID, code text unique on conflict ignore",
                "id ID, code text unique on conflict replace",
                "code text primary key on conflict ignore",
                "code text unique on conflict ignore"
            })
    void aRowThatAConflictClauseDropsFailsTheCall(String columns) {
        only(SQLITE);
        String table = table(columns);
        fills(table);

        assertThatThrownBy(() -> rows(table).with("code", "a").create(2)).hasMessageContaining("on conflict");
        assertThat(count(table)).isEqualTo(43);
    }

    @Test
    void aKeyThatATriggerSetsIsFound() {
        only(MYSQL, MARIADB);
        String table = table(
                "id char(36) primary key, n int",
                "create trigger new_key before insert on TABLE for each row set new.id = uuid()");

        assertThat(rows(table).create(3))
                .allSatisfy(row -> assertThat(count(table + " where id = '" + row.get("id") + "'"))
                        .isOne());
        factories.cleanUp();
        assertThat(count(table)).isZero();
    }

    @Test
    void jsonAndInexactNumbersAreFoundAgain() {
        String table = table("id ID, f " + (CURRENT == MYSQL || CURRENT == MARIADB ? "float" : "real") + ", doc "
                + (CURRENT == POSTGRESQL ? "jsonb" : "json"));

        for (int i = 0; i < 2; i++) {
            rows(table).with("f", 52.3).findOrCreate();
            rows(table).with("doc", Map.of("k", List.of(1, 2))).findOrCreate();
            rows(table).with("doc", "{\"k\":[2,1]}").findOrCreate();
            rows(table).with("doc", "{\"b\":1,  \"a\":null}").findOrCreate();
        }

        assertThat(count(table)).isEqualTo(4);
    }

    @Test
    void keylessRowsThatATriggerSendsOnAreCleanedUp() {
        only(POSTGRESQL);
        String table = table(
                "at timestamptz not null, v int",
                "create table TABLE_1 () inherits (TABLE)",
                "insert into TABLE values (now(), 1)");
        before(table, "insert into " + table + "_1 values (new.*); return null;");

        rows(table).create(3);
        rows(table).tracked().insert(5);
        factories.cleanUp();

        assertThat(count(table)).isOne();
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aRowThatARuleKeepsIsReported(CapturedOutput output) {
        only(POSTGRESQL);
        String table = table(
                "id ID, deleted boolean not null default false",
                "create rule soft as on delete to TABLE do instead update TABLE set deleted = true where id = old.id");

        rows(table).create();
        factories.cleanUp();

        assertThat(output).contains("that the database did not delete");
    }

    @Test
    void createReturnsWhatWasStored() {
        only(POSTGRESQL);
        String table = table("n int not null, d int default 4, hundreds numeric(5,-2) not null unique, at timestamptz");
        before(table, "new.n := 7; return new;");
        fills(table);

        Map<String, Object> row =
                rows(table).with("hundreds", 777_749).with("at", Instant.EPOCH).create();

        assertThat(row).containsEntry("n", 7).containsEntry("d", 4).containsEntry("hundreds", new BigDecimal(777_700));
        assertThatThrownBy(() -> factories.reload(row)).hasMessageContaining("no primary key");
    }

    @Test
    void keysThatShareATenantAgree() {
        String tenants = table("id ID");
        String own = "tenant_id bigint not null, id " + (CURRENT == POSTGRESQL ? "bigserial, " : "bigint not null, ");
        String keys = "primary key (tenant_id, id)" + key("tenant_id", tenants + " (id)");
        String projects = table(own + keys);
        String tasks = table(own + "project_id bigint not null, parent_id bigint, " + keys
                + key("tenant_id, project_id", projects + " (tenant_id, id)")
                + key("tenant_id, parent_id", "TABLE (tenant_id, id)"));
        String notes = table(own + "task_id bigint not null, project_id bigint not null, " + keys
                + key("tenant_id, task_id", tasks + " (tenant_id, id)")
                + key("tenant_id, project_id", projects + " (tenant_id, id)"));

        rows(tasks).many("children", 2, child -> child.many("children", 1)).create();
        rows(tasks).one("parent", parent -> parent.one("parent", any -> any)).create();
        rows(tasks).many("children", 1).many(notes, 2).insert(3);
        rows(notes).one("task", task -> task.one("parent", any -> any)).create();
        rows(projects).many(tasks, 2, task -> task.many(notes, 1)).create();

        assertThat(count(tenants)).isEqualTo(7);
        assertThat(count(tasks + " where parent_id is not null")).isEqualTo(10);
        fills(notes);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "s timestamptz not null, e timestamptz not null, check (s < e), exclude using gist (tstzrange(s, e) with &&)",
                "starts_at timestamptz not null, ends_at timestamptz not null, check (starts_at < ends_at), exclude using gist (tstzrange(starts_at, ends_at) with &&)",
                "start_date date not null, end_date date not null, exclude using gist (daterange(start_date, end_date) with &&)",
                "at timestamp not null, day date generated always as (at::date) stored unique",
                "path text not null check (path like '/%' and path not like '%/')",
                "raw jsonb not null, email text generated always as (lower(raw->>'email')) stored not null unique"
            })
    void manyRowsMeetWhatOneRowMeets(String columns) {
        only(POSTGRESQL);
        fillsInBulk(table("id ID, " + columns));
    }

    @Test
    void childrenOfOneNewParentDoNotOverlap() {
        only(POSTGRESQL);
        String rooms = table("id ID");
        String stays = table(
                "id ID, room_id bigint not null, starts_at timestamp not null, ends_at timestamp not null, exclude using gist (int8range(room_id, room_id + 1) with &&, tsrange(starts_at, ends_at) with &&)"
                        + key("room_id", rooms));

        rows(rooms).many(stays, 5).create(2);

        assertThat(count(stays)).isEqualTo(10);
    }

    static Stream<String> narrowColumns() {
        return switch (CURRENT) {
            case POSTGRESQL ->
                Stream.of(
                        "month date not null check (month = date_trunc('month', month::timestamp))",
                        "ip inet not null check (family(ip) = 6)",
                        "d interval not null check (d between '5 min' and '1 hour')",
                        "tz text not null check (now() at time zone tz is not null)");
            case MYSQL, MARIADB -> Stream.of("st tinyint(1) not null check (st in (2, 3))");
            case SQLITE ->
                Stream.of(
                        "doc text not null check (json_valid(doc)), s date not null, e date not null, check (e > s)",
                        "q int not null, tot int as (q * 2) check (tot between 1000 and 1010)",
                        "d date default ''");
            case H2 -> Stream.of("q int not null check (q * 2 between 1000 and 1010)");
        };
    }

    @ParameterizedTest
    @MethodSource("narrowColumns")
    void narrowColumnsAreFilled(String columns) {
        fillsInBulk(table("id ID, " + columns));
    }

    @Test
    void aChildsCheckSeesTheParentThatItIsMadeFor() {
        String table =
                table("id ID, parent_id bigint, depth int not null default 0, check ((parent_id is null) = (depth = 0))"
                        + key("parent_id", "TABLE (id)"));

        rows(table).many("children", 2).create();

        assertThat(count(table + " where depth <> 0")).isEqualTo(2);
    }

    @Test
    void picksThatBreakACheckAreMadeAgain() {
        String users = table("id ID");
        String follows =
                table("a_id bigint not null, b_id bigint not null, primary key (a_id, b_id), check (a_id <> b_id)"
                        + key("a_id", users + " (id)") + key("b_id", users + " (id)"));
        Object[] all = rows(users).create(4).toArray();

        rows(follows)
                .generate("a", Generators.oneOf(all))
                .generate("b", Generators.oneOf(all))
                .create(12);

        assertThat(count(follows)).isEqualTo(12);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLookUpTableWithNoKeysLeftLendsItsRows(boolean filled) {
        String currencies = table("code char(3) primary key check (code in ('EUR', 'USD'))");
        if (filled) {
            run("insert into " + currencies + " values ('EUR'), ('USD')");
        }
        String prices = table("id ID, currency char(3) not null" + key("currency", currencies + " (code)"));

        fillsInBulk(prices);
    }

    @Test
    void aParentsKeyFitsAShorterColumn() {
        String languages = table("code varchar(20) primary key");

        fills(table("id ID, code varchar(2) not null" + key("code", languages + " (code)")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "other text not null, thing text not null, v int generated always as (thing::int) stored)|",
                "other text not null, thing int not null default current_setting('app.org')::int)|",
                "other text not null, thing date not null) partition by range (thing)|",
                "other text not null, thing boxed not null)|create domain mail as text check (value like '%@%'); create type boxed as (m mail)"
            })
    void aRefusalNamesAColumnAndALine(String definition, String types) {
        only(POSTGRESQL);
        String table = "refusing_" + Integer.toHexString(definition.hashCode());
        run(Objects.requireNonNullElse(types, "select 1"), "create table " + table + " (" + definition);

        assertThatThrownBy(() -> rows(table).create()).hasMessageContaining(".with(\"thing\"");
    }
}
