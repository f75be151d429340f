package dev.factories.varied;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.factories.Factory;
import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Varied rows of plain tables, as SQL sees them. */
class VariedTablesTests extends JpaTest {
    private static final String ID = "id " + Database.CURRENT.identity();
    private static final String TIME = Database.CURRENT.isLikeMySql() ? "datetime" : "timestamp";

    @Override
    protected List<String> schema() {
        boolean named = Database.CURRENT == Database.POSTGRESQL;
        String tiers = "('free', 'plus', 'pro', 'banned')";
        return List.of(
                named ? "create type tier as enum " + tiers : "select 1",
                """
                create table members (%s, name varchar(60) not null, motto varchar(80), tier %s,
                  enabled boolean default true not null, locked boolean default false not null,
                  newsletter char(1) default 'N' not null check (newsletter in ('Y', 'N')), reset_token varchar(40),
                  created_at TIME default current_timestamp not null, updated_at TIME default current_timestamp not null, deleted_at TIME)
                """.formatted(
                                ID,
                                named
                                        ? "tier default 'free' not null"
                                        : Database.CURRENT == Database.SQLITE
                                                ? "text default 'free' not null check (tier in " + tiers + ")"
                                                : "enum" + tiers + " default 'free' not null")
                        .replace("TIME", TIME),
                """
                create table orders (%s, member_id bigint not null,
                  status varchar(12) default 'new' not null check (status in ('new', 'paid', 'shipped', 'cancelled')),
                  created_at TIME default current_timestamp not null, paid_at TIME, shipped_at TIME, cancelled_at TIME,
                  gift boolean default false not null, gift_text varchar(60),
                  subtotal numeric(10, 2) not null, tax numeric(10, 2) default 0 not null, total numeric(10, 2) not null,
                  check (gift or gift_text is null), check (shipped_at is null or shipped_at >= paid_at),
                  foreign key (member_id) references members (id))
                """.formatted(ID).replace("TIME", TIME),
                """
                create table order_lines (%s, order_id bigint not null, quantity int not null check (quantity > 0),
                  unit_price numeric(8, 2) not null, foreign key (order_id) references orders (id))
                """.formatted(ID),
                """
                create table salesheader (%s, status smallint default 1 not null check (status between 1 and 5),
                  modifieddate TIME not null, shipdate TIME, orderdate TIME not null, discontinueddate TIME, isdeleted boolean not null,
                  subtotal numeric(10, 2) not null, taxamt numeric(10, 2) not null, totaldue numeric(10, 2) not null)
                """.formatted(ID).replace("TIME", TIME),
                """
                create table cinemas (%s, seats int default 0 not null, runtime_minutes int default 0 not null,
                  page_count int default 0 not null, login_attempts int default 0 not null,
                  opens_at time, closes_at time, start_time time not null, end_time time not null)
                """.formatted(ID));
    }

    @Test
    void measuresAreNotZero() {
        jdbc.update("delete from cinemas");
        factories.table("cinemas").varied().insert(30);

        assertThat(count("cinemas where seats = 0 or runtime_minutes < 60 or page_count = 0 or login_attempts > 0"))
                .isZero();
    }

    @Test
    void timesOfDayAreInOrderAndRound() {
        jdbc.update("delete from cinemas");
        factories.table("cinemas").varied().insert(30);

        assertThat(count("cinemas where opens_at < closes_at and start_time < end_time"))
                .isEqualTo(30);
        assertThat(values("start_time", "cinemas"))
                .hasSizeGreaterThan(2)
                .allMatch(time -> time.matches("(0[89]|1\\d):[03]0.*"));
    }

    private long count(String rows) {
        return jdbc.queryForObject("select count(*) from " + rows, Long.class);
    }

    private List<String> values(String column, String table) {
        return jdbc.queryForList("select distinct " + column + " from " + table, String.class);
    }

    private void empty() {
        List.of("order_lines", "orders", "members").forEach(table -> jdbc.update("delete from " + table));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void rowsVaryWithinTheirChecks(boolean insert) {
        empty();
        Factory<Map<String, Object>> orders = factories.table("orders").varied();
        assertThat(insert ? orders.insert(100) : orders.create(100).size()).isEqualTo(100);

        assertThat(values("tier", "members")).containsOnly("free", "plus", "pro");
        assertThat(values("newsletter", "members")).containsOnly("Y", "N");
        assertThat(values("status", "orders")).containsOnly("new", "paid", "shipped", "cancelled");
        assertThat(count("members where enabled")).isBetween(70L, 99L);
        assertThat(count("members where motto is null")).isBetween(5L, 40L);
        assertThat(count("members where locked or deleted_at is not null or reset_token is not null"))
                .isZero();
        assertThat(count("members where updated_at < created_at")).isZero();
        assertThat(count("orders where gift_text is not null")).isPositive();
        assertThat(values("created_at", "orders")).hasSizeGreaterThan(90);
        assertThat(count("""
                        orders o join members m on m.id = o.member_id
                        where o.created_at < m.created_at or paid_at < o.created_at or cancelled_at < o.created_at
                          or (paid_at is not null) <> (status in ('paid', 'shipped'))
                          or (shipped_at is not null) <> (status = 'shipped')
                          or (cancelled_at is not null) <> (status = 'cancelled')
                          or abs(total - subtotal - tax) > 0.001
                        """)).isZero();
    }

    @Test
    void childrenAreNoOlderThanAParentThatIsGivenAsARowOrByItsKey() {
        empty();
        Map<String, Object> member = factories.table("members").create();
        factories.table("orders").varied().with("member", member).insert(20);
        factories.table("orders").varied().with("member_id", member.get("id")).create(20);

        assertThat(count("orders o join members m on m.id = o.member_id where o.created_at >= m.created_at"))
                .isEqualTo(40);
    }

    @Test
    void linesAddUpToTheirOrder() {
        empty();
        factories.table("orders").varied().many("order_lines", 3).create(10);

        assertThat(count("orders o where abs(subtotal - (select sum(quantity * unit_price) from order_lines"
                        + " where order_id = o.id)) < 0.001 and abs(total - subtotal - tax) < 0.001"))
                .isEqualTo(10);
    }

    @Test
    void namesWhoseWordsRunTogetherAreUnderstood() {
        factories.table("salesheader").varied().insert(100);

        assertThat(count("salesheader where isdeleted or shipdate < orderdate or modifieddate < shipdate"
                        + " or abs(totaldue - subtotal - taxamt) > 0.001"))
                .isZero();
        assertThat(count("salesheader where discontinueddate is not null")).isBetween(1L, 35L);
        assertThat(values("status", "salesheader")).hasSize(5);
    }

    @Test
    void aTriggerThatRefusesVariedRowsGetsPlainOnes() {
        assumeTrue(Database.CURRENT == Database.POSTGRESQL);
        jdbc.execute("create table permits (" + ID + ", waived boolean not null default false)");
        jdbc.execute("create function refuse() returns trigger language plpgsql as $$ begin raise 'waived'; end $$");
        jdbc.execute(
                "create trigger refuse before insert on permits for each row when (new.waived) execute function refuse()");

        factories.table("permits").varied().insert(30);

        assertThat(count("permits")).isEqualTo(30);
    }
}
