package dev.factories.stores;

import dev.factories.support.Applications;
import dev.factories.support.Database;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.Id;
import jakarta.validation.constraints.NotBlank;
import java.time.Instant;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.FilterType;
import org.springframework.data.annotation.CreatedDate;
import org.springframework.data.jpa.domain.support.AuditingEntityListener;
import org.springframework.data.jpa.repository.config.EnableJpaAuditing;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.repository.CrudRepository;

class JpaStoreTests extends StoreContract {
    @Entity(name = "Note")
    @EntityListeners(AuditingEntityListener.class)
    static class Note extends Row {
        @NotBlank
        String title;

        @CreatedDate
        Instant createdAt;

        Instant deletedAt;

        @org.springframework.data.domain.DomainEvents
        Saved event() {
            return new Saved(this);
        }
    }

    @Entity(name = "Code")
    static class Code {
        @Id
        String id;

        String title;
    }

    interface Notes extends CrudRepository<Note, Long> {}

    interface Codes extends CrudRepository<Code, String> {}

    @TestConfiguration
    @EnableJpaAuditing
    @EnableJpaRepositories(
            considerNestedRepositories = true,
            includeFilters = @ComponentScan.Filter(type = FilterType.REGEX, pattern = ".*JpaStoreTests\\$.*"))
    static class Beans {}

    @Override
    SpringApplicationBuilder application() {
        return Applications.of(getClass(), Database.CURRENT.emptySchema("jpa_store"));
    }

    @Override
    CrudRepository<?, ?> notes() {
        return context.getBean(Notes.class);
    }

    @Override
    CrudRepository<?, ?> codes() {
        return context.getBean(Codes.class);
    }
}
