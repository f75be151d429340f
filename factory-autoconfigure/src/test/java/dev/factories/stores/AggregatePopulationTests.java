package dev.factories.stores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Factories;
import dev.factories.Population;
import dev.factories.support.Applications;
import dev.factories.support.Database;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.FilterType;
import org.springframework.data.annotation.Id;
import org.springframework.data.jdbc.core.mapping.AggregateReference;
import org.springframework.data.jdbc.repository.config.EnableJdbcRepositories;
import org.springframework.data.repository.CrudRepository;

class AggregatePopulationTests {

    record Genre(@Id Long id, String name) {}

    record Author(@Id Long id, String email, AggregateReference<Author, Long> mentor) {}

    record Book(
            @Id Long id,
            String title,
            AggregateReference<Author, Long> author,
            AggregateReference<Genre, Long> genre,
            List<Chapter> chapters,
            Set<Review> reviews) {}

    record Review(AggregateReference<Author, Long> critic) {}

    record Chapter(String title) {}

    interface Genres extends CrudRepository<Genre, Long> {}

    interface Authors extends CrudRepository<Author, Long> {}

    interface Books extends CrudRepository<Book, Long> {}

    @TestConfiguration
    @EnableJdbcRepositories(
            considerNestedRepositories = true,
            includeFilters =
                    @ComponentScan.Filter(type = FilterType.REGEX, pattern = ".*AggregatePopulationTests\\$.*"))
    static class Beans {}

    @Test
    void aggregatesReferToEachOtherAndHaveTheirParts() {
        String url = Database.CURRENT.emptySchema("aggregate_population");
        String id = "id " + Database.CURRENT.identity();
        Database.execute(
                url,
                "create table genre (" + id + ", name varchar(80) not null)",
                "create table author (" + id
                        + ", email varchar(120) not null unique, mentor bigint references author (id))",
                "create table book (" + id
                        + ", title varchar(80), author bigint not null references author (id), genre bigint references genre (id))",
                "create table chapter (book bigint not null references book (id), book_key int, title varchar(80))",
                "create table review (book bigint not null references book (id), critic bigint not null references author (id), primary key (book, critic))",
                "create table visitor (" + id + ", email varchar(120))");
        try (ConfigurableApplicationContext context = Applications.of(getClass(), url)
                .properties(
                        "spring.data.jpa.repositories.enabled=false",
                        "spring.autoconfigure.exclude=" + Applications.JPA)
                .initializers(starting -> TestPropertyValues.of("spring.data.jdbc.repositories.enabled=true")
                        .applyTo(starting))
                .run()) {
            Population.Result result = context.getBean(Factories.class)
                    .population()
                    .rows(10)
                    .withTables()
                    .insert();

            assertThat(result)
                    .isEqualTo(new Population.Result(
                            Map.of("genre", 6L, "author", 10L, "book", 30L, "visitor", 10L), Map.of()));
            List<Book> books = new ArrayList<>();
            context.getBean(Books.class).findAll().forEach(books::add);
            assertThat(books)
                    .hasSize(30)
                    .anyMatch(book -> book.genre() != null)
                    .anyMatch(book -> book.chapters().size() > 1)
                    .anyMatch(book -> book.reviews().size() > 1);
            assertThat(context.getBean(Authors.class).findAll())
                    .hasSize(10)
                    .anyMatch(author -> author.mentor() != null);
        }
    }
}
