package dev.factories.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.FactoryDefinition;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;

/** Starts real applications whose model, repositories and beans are the classes nested in a test. */
public final class Applications {

    /** The JPA auto-configuration, by its names in Boot 4 and Boot 3. */
    public static final String JPA =
            "org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration,org.springframework.boot.autoconfigure.orm.jpa.HibernateJpaAutoConfiguration";

    private Applications() {}

    public static SpringApplicationBuilder of(Class<?> test, String url) {
        List<Class<?>> nested = Stream.<Class<?>>iterate(test, Objects::nonNull, Class::getSuperclass)
                .flatMap(type -> Stream.of(type.getDeclaredClasses()))
                .toList();
        String[] managed = nested.stream()
                .filter(type -> Stream.of(Entity.class, Converter.class).anyMatch(type::isAnnotationPresent))
                .map(Class::getName)
                .toArray(String[]::new);
        ApplicationContextInitializer<org.springframework.context.support.GenericApplicationContext> model =
                context -> {
                    context.registerBean(PersistenceManagedTypes.class, () -> PersistenceManagedTypes.of(managed));
                    nested.stream()
                            .filter(type -> type.isAnnotationPresent(FactoryDefinition.class))
                            .forEach(type -> context.registerBean(type));
                };
        return new SpringApplicationBuilder(Root.class)
                .sources(nested.stream()
                        .filter(type -> type.isAnnotationPresent(TestConfiguration.class))
                        .toArray(Class<?>[]::new))
                .initializers(model)
                .web(WebApplicationType.NONE)
                // In its usual order, Hibernate gives an id on SQLite no type if an integer column comes first.
                .properties(
                        Database.CURRENT == Database.SQLITE
                                ? Map.of("spring.jpa.properties.hibernate.column_ordering_strategy", "legacy")
                                : Map.of())
                .properties(
                        "spring.datasource.url=" + url,
                        "spring.jpa.hibernate.ddl-auto=create-only",
                        "spring.jpa.properties.hibernate.hbm2ddl.halt_on_error=true");
    }

    /** Runs a class's main method in a JVM of its own. Gives its output once it has ended well. */
    public static CompletableFuture<String> process(Class<?> main, String... arguments) throws IOException {
        File log = File.createTempFile("factories", ".log");
        log.deleteOnExit();
        List<String> command = new ArrayList<>(List.of(
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log)
                .start();
        return process.onExit().orTimeout(3, TimeUnit.MINUTES).handle((ended, timeout) -> {
            process.destroyForcibly();
            String output = org.assertj.core.util.Files.contentOf(log, StandardCharsets.UTF_8);
            assertThat(ended == null ? null : ended.exitValue()).as(output).isZero();
            return output;
        });
    }

    @EnableAutoConfiguration
    static class Root {}
}
