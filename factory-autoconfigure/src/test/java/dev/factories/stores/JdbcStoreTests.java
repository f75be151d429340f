package dev.factories.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factory;
import dev.factories.Generators;
import dev.factories.support.Applications;
import dev.factories.support.Database;
import jakarta.validation.constraints.NotBlank;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.FilterType;
import org.springframework.data.annotation.CreatedDate;
import org.springframework.data.annotation.Id;
import org.springframework.data.jdbc.core.mapping.AggregateReference;
import org.springframework.data.jdbc.repository.config.EnableJdbcAuditing;
import org.springframework.data.jdbc.repository.config.EnableJdbcRepositories;
import org.springframework.data.relational.core.mapping.Table;
import org.springframework.data.repository.CrudRepository;

class JdbcStoreTests extends StoreContract {
    @Table
    record Note(
            @Id Long id,
            @NotBlank String title,
            @CreatedDate Instant createdAt,
            Instant deletedAt) {
        @org.springframework.data.domain.DomainEvents
        Saved event() {
            return new Saved(this);
        }
    }

    @Table
    record Code(@Id String id, String title) {}

    @Table
    record Reply(@Id Long id, AggregateReference<Note, Long> note, String codeId, String handle, Set<Vote> votes) {}

    record Vote(String voter) {}

    @Table
    record Star(@Id Long id, AggregateReference<Note, Long> note, String codeId) {}

    interface Stars extends CrudRepository<Star, Long> {}

    interface Notes extends CrudRepository<Note, Long> {}

    interface Codes extends CrudRepository<Code, String> {}

    interface Replies extends CrudRepository<Reply, Long> {}

    @TestConfiguration
    @EnableJdbcAuditing
    @EnableJdbcRepositories(
            considerNestedRepositories = true,
            includeFilters = @ComponentScan.Filter(type = FilterType.REGEX, pattern = ".*JdbcStoreTests\\$.*"))
    static class Beans {}

    @Override
    SpringApplicationBuilder application() {
        String url = Database.CURRENT.emptySchema("jdbc_store");
        String id = "id " + Database.CURRENT.identity();
        Database.execute(
                url,
                "create table note (" + id
                        + ", title varchar(8) not null, created_at timestamp null, deleted_at timestamp null)",
                "create table code (id varchar(8) primary key, title varchar(20))",
                "create table reply (" + id
                        + ", note bigint not null, code_id varchar(8) not null, handle varchar(1) not null unique, foreign key (note) references note (id), foreign key (code_id) references code (id))",
                "create table star (" + id
                        + ", note bigint not null, code_id varchar(8) not null, unique (note, code_id), foreign key (note) references note (id), foreign key (code_id) references code (id))",
                "create table vote (reply bigint not null, voter varchar(30) not null)");
        return Applications.of(getClass(), url)
                .properties(
                        "spring.data.jpa.repositories.enabled=false",
                        "spring.autoconfigure.exclude=" + Applications.JPA)
                .initializers(context -> org.springframework.boot.test.util.TestPropertyValues.of(
                                "spring.data.jdbc.repositories.enabled=true")
                        .applyTo(context));
    }

    @Override
    CrudRepository<?, ?> notes() {
        return context.getBean(Notes.class);
    }

    @Override
    CrudRepository<?, ?> codes() {
        return context.getBean(Codes.class);
    }

    @Test
    void aVariedAggregateKeepsItsAgePastAuditing() {
        List<Note> notes = factories.of(Note.class).varied().create(20);

        assertThat(notes)
                .allSatisfy(note -> assertThat(factories.reload(note)).isEqualTo(note))
                .extracting(Note::deletedAt)
                .containsOnlyNulls();
        assertThat(notes)
                .anyMatch(note -> note.createdAt().isBefore(Instant.now().minus(Duration.ofDays(365))));
    }

    @Test
    void soDoesAnInsertedOne() {
        factories.of(Note.class).varied().with("title", "bulk").insert(30);

        assertThat(factories.of(Note.class).with("title", "bulk").stored())
                .hasSize(30)
                .anyMatch(note -> note.createdAt().isBefore(Instant.now().minus(Duration.ofDays(365))));
    }

    @Test
    void anAggregateGetsItsPartsAndTheAggregatesThatItRefersTo() {
        Reply reply =
                factories.reload(factories.of(Reply.class).many(Reply::votes, 2).create());
        assertThat(reply.votes()).hasSize(2);
        assertThat(notes().findAll())
                .extracting("id")
                .containsExactly(reply.note().getId());
        factories.rewind();
        assertThat(factories
                        .of(Reply.class)
                        .with(Reply::note, reply.note())
                        .create()
                        .handle())
                .isNotEqualTo(reply.handle());
        assertThat(notes().count()).isOne();
        context.getBean(Replies.class).deleteAll();
    }

    @Test
    void pickedAggregatesFillAUniquePair() {
        List<Note> notes = factories.of(Note.class).create(5);
        factories.of(Code.class).create(4);
        Factory<Star> byKey = factories
                .of(Star.class)
                .generate(
                        Star::note,
                        Generators.stored(Note.class)
                                .value(note -> AggregateReference.<Note, Long>to(note.id()))
                                .random())
                .generate(
                        Star::codeId,
                        Generators.stored(Code.class).value(Code::id).random());
        Factory<Star> byRow = factories
                .of(Star.class)
                .generate("rowOfNote", Generators.oneOf(notes))
                .generate("rowOfCodeId", Generators.stored(Code.class).evenly());

        byKey.create(9);
        byRow.insert(9);
        byRow.create();
        byKey.create();

        assertThatThrownBy(byKey::create).hasMessageContaining("pairs of Star.note with Star.codeId");
        assertThat(context.getBean(Stars.class).count()).isEqualTo(20);
        context.getBean(Stars.class).deleteAll();
    }
}
