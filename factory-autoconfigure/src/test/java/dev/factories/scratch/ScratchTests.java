package dev.factories.scratch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.support.Database;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.Version;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;

public class ScratchTests {
    public interface Titled {
        String getTitle();

        default String shout() {
            return getTitle() + "!";
        }
    }

    @MappedSuperclass
    public static class Versioned {
        @Version
        long version;
    }

    private static final ScratchType POST = ScratchType.entity("Post")
            .column("title", String.class, NotBlank.class)
            .manyToOne("author", "Author");

    private final JdbcTemplate jdbc = new JdbcTemplate(
            new org.springframework.jdbc.datasource.DriverManagerDataSource(Database.CURRENT.emptySchema("scratch")));

    @RegisterExtension
    final ScratchEntities scratch = new ScratchEntities(jdbc.getDataSource());

    private long count(String table) {
        return jdbc.queryForObject("select count(*) from " + table, Long.class);
    }

    @Test
    void aDeclarationGivesAClassATableAnEntityManagerAndAFactory() {
        scratch.declare(
                ScratchType.entity("Author").oneToMany("posts", "Post", "author"),
                POST.implementing(Titled.class)
                        .extending(Versioned.class)
                        .className("blog.Article")
                        .table("articles"));
        Object post = scratch.factory("Post").with("title", "Hi").create();
        assertThat(((Titled) post).shout()).isEqualTo("Hi!");
        assertThat(post.getClass().getName()).isEqualTo("blog.Article");
        assertThat(scratch.entityManager()
                        .createQuery("select p.title from Post p join p.author", String.class)
                        .getResultList())
                .containsExactly("Hi");
        assertThat(count("articles")).isEqualTo(1);
        scratch.close();
        assertThatThrownBy(() -> count("articles")).isInstanceOf(DataAccessException.class);
    }

    @Test
    void declaringAgainReplacesJustThatOne() {
        scratch.declare(ScratchType.entity("Author"), POST);
        scratch.factory("Post").create();
        Class<?> author = scratch.type("Author");
        scratch.declare(
                POST.without("title").column("stars", int.class).annotate("stars", Min.class, Map.of("value", 200L)));
        assertThat(List.of(count("author"), count("post"))).containsExactly(1L, 0L);
        assertThat(scratch.type("Author")).isEqualTo(author);
        assertThat(scratch.factory("Post").create()).extracting("stars").matches(stars -> (int) stars >= 200);
    }

    @Test
    void theIdIsStoredWhateverColumnsThereAre() {
        scratch.declare(ScratchType.entity("Author").column("age", int.class).column("born", Instant.class));
        Object author = scratch.factory("Author").create();
        assertThat(author).extracting("id").isEqualTo(jdbc.queryForObject("select id from author", Long.class));
    }

    @Test
    void aTableThatIsNotItsOwnIsLeftAlone() {
        jdbc.execute("create table author (id int)");
        assertThatThrownBy(() -> scratch.declare(ScratchType.entity("Author")))
                .hasMessageContaining("is no scratch table");
        scratch.close();
        assertThat(count("author")).isZero();
    }

    @Test
    void aPlainClassNeedsNoDatabase() {
        try (ScratchEntities plain = new ScratchEntities()) {
            plain.declare(
                    ScratchType.plain("Note").column("title", String.class).implementing(Titled.class));
            assertThat(((Titled) plain.factory("Note").build()).getTitle()).isNotBlank();
        }
    }
}
