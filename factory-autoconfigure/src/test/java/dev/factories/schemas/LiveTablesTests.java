package dev.factories.schemas;

import static dev.factories.support.Database.CURRENT;
import static dev.factories.support.Database.H2;
import static dev.factories.support.Database.MARIADB;
import static dev.factories.support.Database.MYSQL;
import static dev.factories.support.Database.POSTGRESQL;
import static dev.factories.support.Database.SQLITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.factories.support.Database;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plain tables get rows whatever their types, defaults, keys, checks, cycles and triggers. */
class LiveTablesTests extends SchemaTest {
    static Stream<String> types() {
        String own = switch (CURRENT) {
            case POSTGRESQL ->
                "money, daterange, tsrange, tstzrange, int4range, int8range, numrange, int4multirange, datemultirange, macaddr, macaddr8, bit(4), bit, varbit, inet, cidr, interval, tsvector, tsquery, point, line, lseg, box, path, polygon, circle, xml, json, jsonb, jsonpath, pg_lsn, oid, name, \"char\", uuid, timetz, timestamptz, bytea, text[], int[], uuid[], pg_snapshot, tid";
            case MYSQL, MARIADB ->
                "set('a','b'), enum('it''s','b'), double unsigned, float(4,2), decimal(5,2) unsigned, tinyint unsigned, mediumint, bigint unsigned, bit(4), bit, year, json, binary(16), tinytext, longblob, geometry, point, linestring, polygon, multipoint, multilinestring, multipolygon, geometrycollection"
                        + (CURRENT == MARIADB ? ", inet4, inet6, uuid" : ", point srid 4326");
            case H2 ->
                "enum('a','b'), json, uuid, interval day, interval year to month, interval day to second, geometry, geometry(polygon,4326), decfloat, tinyint, int array, varchar(5) array, time with time zone, timestamp with time zone, clob, blob, varchar_ignorecase(9)";
            case SQLITE -> "text, blob, json, uuid, datetime, unsigned big int, nvarchar(5), any";
        };
        return Stream.of((own + ", smallint, numeric(4,1), real, boolean, char(2), date, time, STAMP").split(", "));
    }

    @ParameterizedTest
    @MethodSource("types")
    void aRequiredColumnGetsAValueOfItsTypeThatCanBeReadAndGivenAgain(String type) {
        String table = table("id ID, thing " + type + " not null");

        Object stored = factories.reload(factories.table(table).create()).get("thing");

        assertThat(factories
                        .reload(factories.table(table).with("thing", stored).create())
                        .get("thing"))
                .isNotNull()
                .isEqualTo(stored);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rate numeric(9,2) not null default 0 check (rate > 0)",
                "rate int default 0 check (rate > 0)",
                "category int, kind varchar(9) not null default 'regular', check (category is not null or kind <> 'regular')",
                "a int default 1, b int default 1, check (a is null or b is null)",
                "seen STAMP not null check (seen >= '2020-02-01' and seen < '2020-03-01')",
                "seen STAMP not null default current_timestamp check (seen < '2020-03-01')",
                "seen date not null unique check (seen between '2001-01-01' and '2001-12-31')",
                "n int not null unique check (n % 5 = 2)",
                "net int not null, tax int not null, total int not null, check (total = net + tax), check (tax < net)",
                "a int not null, b int not null, c int not null, d int not null, check (a > b and b > c and c > d)",
                "code varchar(20) not null unique check (substr(code, 1, 3) = 'AB-')",
                "code varchar(20) not null check (replace(code, '@', '') <> code)",
                "state varchar(9) not null check (upper(state) in ('NEW', 'OLD'))",
                "flag boolean not null check (flag = true)",
                "ratio numeric(4,3) not null check (abs(ratio) < 0.5 and ratio <> 0)",
                "name varchar(40) not null, slug varchar(40) not null, check (slug = lower(name))",
                "kind varchar(9) not null, a int, b int, c int, d date, check ((kind = 'x' and a is not null and b is not null and c is null and d is not null) or (kind = 'y' and a = 7 and b = 8 and c = 9))",
                "a int, b int, check (case when a is null then 0 else 1 end + case when b is null then 0 else 1 end = 1)",
                "a int not null default 0, b varchar(20) not null default '', primary key (a, b)",
                "a int not null, b int not null default 0, primary key (a, b)",
                "id ID, code int default 5 unique",
                "id ID, kind int not null default 1, seen STAMP not null default current_timestamp, unique (kind, seen)"
            })
    void defaultsAndChecksAreMet(String columns) {
        fills(table(columns));
    }

    @Test
    void aDefaultIsKeptWhereItPasses() {
        String table = table(
                "id ID, shop int not null default 7, name varchar(30) not null, rate int not null default 3 check (rate % 2 = 1), unique (shop, name)");

        fills(table);

        assertThat(count(table + " where shop = 7 and rate = 3")).isEqualTo(43);
    }

    @Test
    void aForeignKeyTakesItsDefaultOnlyIfThatRowIsThere() {
        String parent = table("id ID");
        String key = ", foreign key (parent_id) references " + parent + " (id)";
        String required = table("id ID, parent_id bigint not null default 500" + key);
        String optional = table("id ID, parent_id bigint default 500" + key);

        assertThat(added(() -> factories.table(required).create())).containsOnlyKeys(parent, required);
        assertThat(added(() -> factories.table(optional).create())).containsOnlyKeys(parent, optional);
        assertThat(factories.reload(
                        factories.table(optional).with("parent_id", null).create()))
                .containsEntry("parent_id", null);
        assertThat(factories.reload(
                        factories.table(optional).with("parent", null).create()))
                .containsEntry("parent_id", null);

        run("insert into " + parent + " (id) values (500)");
        assertThat(added(() -> factories.table(required).create(2))).containsOnlyKeys(required);
        assertThat(count(required + " where parent_id = 500")).isEqualTo(2);
    }

    @Test
    void aPartOfAForeignKeyMayHaveADefaultOrBeFixedByACheck() {
        String parent = table("id int not null, kind varchar(5) not null, primary key (id, kind)");
        String key = ", foreign key (id, kind) references " + parent + " (id, kind)";

        fills(table("id int not null, kind varchar(5) not null default 'x'" + key));
        fills(table("id int primary key, kind varchar(5) not null check (kind = 'car')" + key));
    }

    @Test
    void aKeyMayLeadToAnOptionalOrDefaultedUniqueColumn() {
        String parent = table("id ID, code varchar(20) unique, token int default 4 unique");
        String child = table("id ID, code varchar(20) not null, token int not null, foreign key (code) references "
                + parent + " (code), foreign key (token) references " + parent + " (token)");

        fills(child);

        assertThat(factories.table(parent).create()).containsEntry("code", null);
    }

    @Test
    void aCheckChoosesWhichOptionalRelationsAreSet() {
        String parent = table("id ID");
        String keys = ", foreign key (a_id) references " + parent + " (id), foreign key (b_id) references " + parent
                + " (id)";
        String either = table(
                "id ID, a_id bigint, b_id bigint, check (abs(sign(coalesce(a_id, 0)) + sign(coalesce(b_id, 0))) = 1)"
                        + keys);

        fills(either);
        fills(table(
                "a_id bigint not null, b_id bigint not null, primary key (a_id, b_id), check (a_id < b_id)" + keys));
        assertThat(factories
                        .table(either)
                        .with("b", factories.table(parent).create())
                        .create())
                .containsEntry("a_id", null);
    }

    @Test
    void aGeneratedColumnIsLeftToTheDatabaseAndItsRulesReachItsSources() {
        String stored = CURRENT == H2 ? "" : " stored";
        String table = table(
                "id ID, n int, twice int generated always as (n * 2)" + stored + (CURRENT == MARIADB ? "" : " not null")
                        + ", code varchar(1) not null, big varchar(1) generated always as (upper(code))" + stored
                        + ", unique (big), check (twice > 1000)");

        factories.table(table).create(5);
        Map<String, Object> row = factories.table(table).with("n", 600).create();

        assertThat(row).containsEntry("twice", 1200);
        assertThatThrownBy(() -> factories
                        .table(table)
                        .with("twice", 2000)
                        .with("n", 1000)
                        .create())
                .hasMessageContainingAll("twice", "generated");
    }

    @Test
    void aPartialKeyLeavesRoomForAnyNumberOfOtherRows() {
        only(POSTGRESQL, SQLITE);
        String flagged = table(
                "id ID, is_default boolean not null default false",
                "create unique index TABLE_one on TABLE (is_default) where is_default");
        String stated = table(
                "id ID, status varchar(9) not null check (status in ('ACTIVE', 'DONE'))",
                "create unique index TABLE_one on TABLE (status) where status = 'ACTIVE'");
        String live = table(
                "id ID, email varchar(80) not null, deleted_at STAMP",
                "create unique index TABLE_one on TABLE (email) where deleted_at is null");

        Stream.of(flagged, stated, live).forEach(this::fills);
        factories.rewind();
        fills(live);

        assertThat(count(flagged + " where is_default")).isZero();
        assertThat(count(stated + " where status = 'ACTIVE'")).isEqualTo(1);
        assertThat(count(live + " where deleted_at is not null")).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "archived, (coalesce(code, ''))",
                "(lower(trim(city)))",
                "(substr(city, 1, 4)), archived, (coalesce(code, ''))"
            })
    void aKeyOnExpressionsHoldsAlsoAgainstAnEarlierRun(String parts) {
        only(POSTGRESQL, SQLITE, MYSQL);
        String table = table(
                "id ID, archived boolean not null default false, code varchar(20), city varchar(40) not null",
                "create unique index TABLE_one on TABLE (" + parts + ")");

        fills(table);
        factories.rewind();
        fills(table);
    }

    @Test
    void aCollisionChangesOnlyTheKeyThatCollided() {
        String table = table(
                "id ID, code int not null unique, admin boolean not null, state varchar(5) not null check (state in ('new', 'old')), shop int not null default 7, team int, unique (shop, admin, team)");
        factories.table(table).create(3);
        factories.rewind();
        factories.table(table).create(3);

        assertThat(count(table + " where admin = false and state = 'new' and shop = 7"))
                .isEqualTo(6);
    }

    @Test
    void nullsMayCountAsEqual() {
        only(POSTGRESQL, H2);
        fills(table("id ID, a int, b varchar(9), unique nulls not distinct (a, b)"));
    }

    @Test
    void aKeyMayBeOnAPrefix() {
        only(MYSQL, MARIADB);
        fills(table("id ID, title text not null, unique key (title(4))"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "code text not null, note text, unique (code) include (note)",
                "ip inet not null unique, price money not null unique, data jsonb not null unique",
                "during tsrange not null, exclude using gist (during with &&)",
                "tags text[] not null check (cardinality(tags) between 2 and 3), roles text[] not null check (roles <@ array['a', 'b'] and roles <> '{}')",
                "data jsonb not null check (data ? 'kind'), list jsonb not null check (jsonb_typeof(list) = 'array')",
                "sku text not null unique check (sku ~ '^[[:upper:]]{3}-[[:digit:]]{4}$'), zip text not null check (zip similar to '[0-9]{5}')",
                "starts timestamptz not null, ends timestamptz not null, check (ends - starts between interval '1 hour' and interval '3 hours')",
                "born date not null check (born <= current_date - interval '30 years'), due date not null check (due > current_date)",
                "digits text not null check (digits::int > 0)"
            })
    void whatOnlyPostgreSqlHasIsMet(String columns) {
        only(POSTGRESQL);
        fills(table(columns));
    }

    @Test
    void aDomainIsItsBaseTypeWithItsRules() {
        only(POSTGRESQL, H2);
        run(
                "create domain positive as int check (value > 1000)",
                "create domain small as positive check (value < 1010)",
                "create domain code3 as varchar(3)",
                "create domain token as uuid",
                "create domain digest as bytea check (octet_length(value) = 20)");
        String table = table("n small not null, code code3 not null, token token not null, hash digest primary key");

        fills(table);

        assertThat(factories.table(table).with("n", 1005).create()).containsEntry("n", 1005);
    }

    @Test
    void theTypesOfASchemaGetValues() {
        only(POSTGRESQL);
        run(
                "create type mood as enum ('sad', 'glad')",
                "create type pair as (n int, word text, seen date)",
                "create type hours as range (subtype = time)");
        String table = table(
                "id ID, mood mood not null, moods mood[] not null check (cardinality(moods) > 0), pair pair not null, open hours not null");

        fills(table);

        assertThat(factories.reload(factories
                        .table(table)
                        .with("moods", List.of("glad", "sad"))
                        .create()))
                .containsEntry("moods", List.of("glad", "sad"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hstore",
                "ltree",
                "citext",
                "cube",
                "geometry",
                "geometry(Point,4326)",
                "geography(MultiPolygon)",
                "geometry(LineStringZM,3857)",
                "geometry(MultiPoint)"
            })
    void aTypeOfAnExtensionGetsAValue(String type) {
        only(POSTGRESQL);
        assumeTrue(count(
                        "pg_type t join pg_namespace n on n.oid = typnamespace where nspname = 'extensions' and typname = '"
                                + type.replaceAll("\\(.*", "") + "'")
                == 1);

        inTransaction(() -> {
            run("select set_config('search_path', current_schema() || ', extensions', true)");
            aRequiredColumnGetsAValueOfItsTypeThatCanBeReadAndGivenAgain(type);
        });
    }

    @Test
    void aTypeThatWeDoNotKnowAsksForAValue() {
        only(POSTGRESQL, H2);
        String type = CURRENT == H2 ? "row(a int, b int)" : "aclitem";
        String table = table("id ID, name " + type + ", rights " + type + " not null");

        assertThatThrownBy(() -> factories.table(table).create())
                .hasMessageContainingAll("no value can be inferred", "table = \"" + table + "\"", ".with(\"rights\"");
    }

    @Test
    void aUuidMayBeGivenForSixteenBytes() {
        String table = table("id ID, token " + (CURRENT == POSTGRESQL ? "bytea" : "binary(16)") + " not null");

        Map<String, Object> row =
                factories.table(table).with("token", new UUID(1, 2)).create();

        assertThat(HexFormat.of().formatHex((byte[]) factories.reload(row).get("token")))
                .isEqualTo("00000000000000010000000000000002");
    }

    @Test
    void aRowFitsOneOfThePartitions() {
        only(POSTGRESQL, MYSQL, MARIADB);
        if (CURRENT == POSTGRESQL) {
            run(
                    "create table ranged (seen timestamptz not null default now(), n int) partition by range (seen)",
                    "create table ranged_1 partition of ranged for values from ('2021-01-01') to ('2021-02-01')",
                    "create table ranged_2 partition of ranged for values from ('2022-01-01') to ('2022-02-01')",
                    "create table listed (region text not null, n int not null) partition by list (region)",
                    "create table listed_1 partition of listed for values in ('north', 'south') partition by hash (n)",
                    "create table listed_2 partition of listed_1 for values with (modulus 1, remainder 0)");
            fills("ranged_1");
        } else {
            run(
                    "create table ranged (seen date not null) partition by range (year(seen)) (partition a values less than (2001), partition b values less than (2005))",
                    "create table listed (region varchar(9) not null) partition by list columns (region) (partition a values in ('north', 'south'), partition b values in ('east'))");
        }
        fills("ranged");
        fills("listed");
    }

    @Test
    void aNameIsNotTakenForAPattern() {
        only(POSTGRESQL, H2);
        String own = "factories_app_1";
        String other = "factories_appx1";
        run(
                "drop schema if exists " + own + " cascade",
                "drop schema if exists " + other + " cascade",
                "create schema " + own,
                "create schema " + other,
                "create table " + own + ".w (v int not null)",
                "create table " + other + ".w (v date not null)");

        assertThat(factories.table(own + ".w").create().get("v")).isInstanceOf(Integer.class);
    }

    @Test
    void aRequiredReferenceToTheOwnTableStartsAtTheRowItself() {
        String table = table("id ID, boss_id bigint not null, foreign key (boss_id) references TABLE (id)");

        List<Map<String, Object>> first = factories.table(table).create(2);
        fills(table);
        run("insert into " + table + " (boss_id) values (" + first.get(0).get("id") + ")");

        assertThat(first).allSatisfy(row -> assertThat(row.get("boss_id")).isEqualTo(row.get("id")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"deferrable initially deferred", "deferrable"})
    void aRequiredCycleIsWrittenWhereOneKeyIsDeferrable(String timing) {
        only(timing.endsWith("deferred") ? new Database[] {POSTGRESQL, SQLITE} : new Database[] {POSTGRESQL});
        String shop = "shop_" + timing.length();
        String key = "foreign key (manager_id) references staff_of_" + shop + " (id) " + timing;
        run(
                "create table " + shop + " (id ID, manager_id bigint not null unique"
                        + (CURRENT == SQLITE ? ", " + key : "") + ")",
                "create table staff_of_" + shop + " (id " + CURRENT.identity().replace("by default", "always")
                        + ", shop_id bigint not null references " + shop + " (id))");
        if (CURRENT == POSTGRESQL) {
            run("alter table " + shop + " add " + key);
        }

        fills(shop);
        fills("staff_of_" + shop);
        rolledBack(() -> factories.table(shop).create());

        assertThat(count(shop + " s join staff_of_" + shop + " m on m.id = s.manager_id and m.shop_id = s.id"))
                .isEqualTo(86);
    }

    /** Has the statement run for each row that goes into the table. */
    private void afterInsert(String table, String statement) {
        only(POSTGRESQL, MYSQL, MARIADB, SQLITE);
        String head = "create trigger on_" + table + " after insert on " + table + " for each row ";
        if (CURRENT == POSTGRESQL) {
            run(
                    "create function on_" + table + "() returns trigger language plpgsql as $$ begin " + statement
                            + "; return null; end $$",
                    head + "execute function on_" + table + "()");
        } else {
            run(head + "begin " + statement + "; end");
        }
    }

    @Test
    void aRowThatAParentsTriggerMadeIsTakenOver() {
        String account = table("id ID");
        String profile =
                table("id bigint primary key, bio varchar(20), name varchar(20) not null, foreign key (id) references "
                        + account + " (id)");
        afterInsert(account, "insert into " + profile + " (id, name) values (new.id, 'unnamed')");

        Map<String, Object> row = factories.table(profile).with("bio", "Hello").create();
        fills(profile);

        assertThat(row)
                .containsEntry("bio", "Hello")
                .containsEntry("name", "unnamed")
                .isEqualTo(factories.reload(row));
    }

    @Test
    void aRowThatATriggerDeletedIsNotReportedAsCreated() {
        only(POSTGRESQL, SQLITE);
        String keyed = table("id ID, n int not null");
        String keyless = table("n int not null");
        for (String table : List.of(keyed, keyless)) {
            afterInsert(table, "delete from " + table + " where n > 0");

            assertThatThrownBy(() -> factories.table(table).create())
                    .hasMessageContainingAll("a trigger", ".with(\"n\"");
            assertThatThrownBy(() -> factories.table(table).insert(3)).hasMessageContaining("a trigger");
            assertThat(factories.table(table).with("n", 0).create()).containsEntry("n", 0);
        }
    }

    @Test
    void norIsOneThatATriggerDeletesAtTheCommit() {
        only(POSTGRESQL);
        String table = table(
                "id ID, n int not null",
                "create function late() returns trigger language plpgsql as 'begin delete from TABLE where n > 0; return null; end'",
                "create constraint trigger late after insert on TABLE initially deferred for each row execute function late()");

        assertThatThrownBy(() -> factories.table(table).create()).hasMessageContaining("a trigger");
        factories.table(table).with("n", 0).create();
        assertThat(count(table)).isEqualTo(1);

        String child = table(
                "parent_id bigint not null references " + table,
                "create or replace function late() returns trigger language plpgsql as 'begin delete from TABLE; return null; end'");
        assertThatThrownBy(() -> factories.table(child).create())
                .hasMessageContainingAll("a row of " + child, "a trigger");
    }

    @Test
    void aTriggersOwnMessageIsReported() {
        String table = table("id ID, editor varchar(20) not null");
        afterInsert(
                table,
                switch (CURRENT) {
                    case POSTGRESQL -> "raise 'The editor is unconfirmed'";
                    case SQLITE -> "select raise(abort, 'The editor is unconfirmed')";
                    default -> "signal sqlstate '45000' set message_text = 'The editor is unconfirmed'";
                });

        assertThatThrownBy(() -> factories.table(table).create())
                .hasMessageContainingAll("The editor is unconfirmed", ".with(\"editor\"");
    }

    @Test
    void aCheckThatNothingMeetsIsNamedWithTheLineThatWouldFixIt() {
        String table = table("id ID, pin int not null, constraint odd_pin check (pin * pin = 15129)");

        assertThatThrownBy(() -> factories.table(table).create())
                .hasMessageContainingAll("15129", "table = \"" + table + "\"", ".with(\"pin\"");
        assertThat(factories.table(table).with("pin", 123).create()).containsEntry("pin", 123);
    }

    @Test
    void askingTheDatabaseDoesNotSpoilTheCallersTransaction() {
        only(POSTGRESQL, H2);
        String table = table("id ID, digits varchar(9) not null check (cast(digits as int) > 0)");

        rolledBack(() -> {
            factories.table(table).create();
            assertThat(count(table)).isEqualTo(1);
        });
    }

    @Test
    void theColumnsOfAnAddressAreOnePlace() {
        String table = table(
                "id ID, city varchar(40) not null, state_code char(2) not null, zip_code varchar(10) not null, country_code char(2) not null");

        factories.table(table).with("city", "Boston").create();
        factories.table(table).with("state_code", "MA").insert(3);

        assertThat(
                        count(
                                table
                                        + " where city = 'Boston' and state_code = 'MA' and zip_code = '02108' and country_code = 'US'"))
                .isEqualTo(4);
    }

    @Test
    void aLookUpTableGetsNamesThatItLacks() {
        run(
                "create table pet_types (id ID, name varchar(30) not null unique)",
                "insert into pet_types (name) values ('Dog')");

        factories.table("pet_types").varied().create(3);

        assertThat(jdbc.queryForList("select name from pet_types", String.class))
                .hasSize(4)
                .allMatch(name -> name.matches("Dog|Cat|Bird|Rabbit|Hamster|Lizard"));
    }
}
