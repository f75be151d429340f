package dev.factories.seeding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.internal.scenario.Reseeded;
import dev.factories.support.Applications;
import dev.factories.support.Database;
import dev.factories.support.Row;
import jakarta.persistence.CascadeType;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** A population of another size takes the place of the last one, and the application's rows stay. */
@ExtendWith(OutputCaptureExtension.class)
class PopulatedAgainTests {
    private static final String AGAIN = "factories.seeding.again=true";

    /** It has no value to be recognised by, and gets its manager after it was saved. */
    @Entity(name = "Team")
    static class Team extends Row {
        boolean remote;

        @ManyToOne
        Worker manager;
    }

    @Entity(name = "Worker")
    static class Worker extends Row {
        String name;
        String email;

        @ManyToOne(optional = false)
        Team team;

        @ManyToOne
        Worker mentor;

        @ManyToMany
        @JoinTable(name = "ability")
        Set<Skill> skills = new HashSet<>();

        @ManyToMany
        @JoinTable(name = "friendship")
        Set<Worker> friends = new HashSet<>();

        @ElementCollection
        @CollectionTable(name = "nickname")
        Set<String> nicknames = new HashSet<>();

        @OneToMany(mappedBy = "worker", cascade = CascadeType.ALL)
        List<Shift> shifts = new ArrayList<>();
    }

    @Entity(name = "Skill")
    static class Skill extends Row {
        String name;
    }

    @Entity(name = "Shift")
    static class Shift extends Row {
        int hours;

        @ManyToOne(optional = false)
        Worker worker;
    }

    private final String url = Database.CURRENT.emptySchema("populated_again");
    private final JdbcTemplate jdbc = new JdbcTemplate(new DriverManagerDataSource(url));

    private ConfigurableApplicationContext start(String... properties) {
        return Applications.of(getClass(), url)
                .properties("spring.profiles.active=dev", "spring.data.jpa.repositories.enabled=false")
                .properties(properties)
                .run();
    }

    private ConfigurableApplicationContext restart(String... properties) {
        return start(Stream.concat(Stream.of("spring.jpa.hibernate.ddl-auto=none"), Stream.of(properties))
                .toArray(String[]::new));
    }

    private long rows(String from) {
        return jdbc.queryForObject("select count(*) from " + from, Long.class);
    }

    private Map<String, Long> counts() {
        return Stream.of("team", "worker", "skill", "shift").collect(Collectors.toMap(table -> table, this::rows));
    }

    private void insertOwnRows() {
        Database.execute(
                url,
                "insert into team (id, remote) values (900000, false)",
                "insert into skill (id, name) values (900000, 'Own')",
                "insert into worker (id, name, team_id) values (900000, 'Own', 900000)",
                "insert into ability (worker_id, skills_id) values (900000, 900000)");
    }

    @Test
    void onlyTheNewPopulationAndTheApplicationsRowsAreLeft(CapturedOutput output) {
        // More rows than a block of receipts holds lie between a team and the link to its manager.
        int size = 200;
        start("factories.seeding.populate=" + size).close();
        assertThat(Stream.of(
                        "ability",
                        "friendship",
                        "nickname",
                        "worker where mentor_id is not null",
                        "team where manager_id is not null"))
                .allMatch(from -> rows(from) > 0);
        insertOwnRows();
        jdbc.update("update worker set name = 'First' where id <> 900000");

        try (ConfigurableApplicationContext context = restart("factories.seeding.populate=10", AGAIN)) {
            assertThat(output).doesNotContain("did not remove everything");
            assertThat(rows("worker where name = 'First'")).isZero();
            Map<String, Long> before = counts();

            // This population has had the application's rows to refer to.
            Reseeded result = context.getBean(Seeder.class).again(false);
            assertThat(result.reasons()).isEmpty();
            for (String table : before.keySet()) {
                long own = table.equals("shift") ? 0 : 1;
                assertThat(result.removed().getOrDefault(table, 0L)).as(table).isEqualTo(before.get(table) - own);
                assertThat(result.seeded().getOrDefault(table, 0L)).as(table).isEqualTo(rows(table) - own);
            }
            assertThat(rows("worker")).isBetween(2L, size - 1L);

            jdbc.update(
                    "insert into friendship (worker_id, friends_id) select 900000, max(id) from worker where id <> 900000");
            assertThatThrownBy(() -> context.getBean(Seeder.class).again(false))
                    .hasMessageContaining("1 row of table friendship");
            jdbc.update("delete from friendship where worker_id = 900000");
        }

        restart(AGAIN).close();
        assertThat(counts()).isEqualTo(Map.of("team", 1L, "worker", 1L, "skill", 1L, "shift", 0L));
        assertThat(Stream.of("ability", "friendship", "nickname").map(this::rows))
                .containsExactly(1L, 0L, 0L);
    }

    @Test
    void plainTablesWithLinkTablesAndLoops(CapturedOutput output) {
        String id = "id " + Database.CURRENT.identity();
        Database.execute(
                url,
                "create table tag (" + id + ", name varchar(40) not null)",
                "create table post (" + id
                        + ", title varchar(80) not null, body varchar(400), views int, published_on date, reply_to bigint, foreign key (reply_to) references post (id))",
                "create table post_tag (post_id bigint not null, tag_id bigint not null, primary key (post_id, tag_id), foreign key (post_id) references post (id), foreign key (tag_id) references tag (id))",
                "create table mention (post_id bigint not null, tag_id bigint not null, foreign key (post_id) references post (id), foreign key (tag_id) references tag (id))",
                "create table crew (" + id + ", remote boolean not null, chief_id bigint"
                        + (Database.CURRENT == Database.SQLITE ? " references sailor (id))" : ")"),
                "create table sailor (" + id
                        + ", name varchar(60) not null, crew_id bigint not null, foreign key (crew_id) references crew (id))",
                "insert into tag (name) values ('own')",
                "insert into post (title) values ('own')",
                "insert into post_tag values (1, 1)",
                "insert into mention values (1, 1)");
        if (Database.CURRENT != Database.SQLITE) {
            jdbc.execute("alter table crew add foreign key (chief_id) references sailor (id)");
        }
        String noJpa = "spring.autoconfigure.exclude=" + Applications.JPA;
        start(noJpa, "factories.seeding.populate=" + Integer.getInteger("size", 40))
                .close();
        assertThat(Stream.of(
                        "post_tag", "mention", "post where reply_to is not null", "crew where chief_id is not null"))
                .allMatch(from -> rows(from) > 1);

        start(noJpa, "factories.seeding.populate=10", AGAIN).close();
        assertThat(rows("post")).isEqualTo(11);

        start(noJpa, AGAIN).close();
        assertThat(output).doesNotContain("did not remove everything");
        assertThat(Stream.of("tag", "post", "post_tag", "mention", "crew", "sailor")
                        .map(this::rows))
                .containsExactly(1L, 1L, 1L, 1L, 0L, 0L);
    }
}
