package dev.factories.stores;

import dev.factories.support.Applications;
import dev.factories.support.Database;
import jakarta.validation.constraints.NotBlank;
import java.time.Instant;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.FilterType;
import org.springframework.data.annotation.Id;
import org.springframework.data.redis.core.RedisHash;
import org.springframework.data.redis.repository.configuration.EnableRedisRepositories;
import org.springframework.data.repository.CrudRepository;

@EnabledIfSystemProperty(named = "redis", matches = "true", disabledReason = "Needs Redis on localhost: -Dredis=true")
class RedisStoreTests extends StoreContract {
    @RedisHash("factories-test-note")
    static class Note {
        @Id
        String id;

        @NotBlank
        String title;
        // Spring Data Redis has no auditing.
        Instant createdAt = Instant.now();
        Instant deletedAt;

        @org.springframework.data.domain.DomainEvents
        Saved event() {
            return new Saved(this);
        }
    }

    @RedisHash("factories-test-code")
    record Code(@Id String id, String title) {}

    interface Notes extends CrudRepository<Note, String> {}

    interface Codes extends CrudRepository<Code, String> {}

    @TestConfiguration
    @EnableRedisRepositories(
            considerNestedRepositories = true,
            includeFilters = @ComponentScan.Filter(type = FilterType.REGEX, pattern = ".*RedisStoreTests\\$.*"))
    static class Beans {}

    @Override
    SpringApplicationBuilder application() {
        return Applications.of(getClass(), Database.H2.emptySchema("unused"));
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
