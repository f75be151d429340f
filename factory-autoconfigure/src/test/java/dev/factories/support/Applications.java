package dev.factories.support;

import dev.factories.FactoryDefinition;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import java.util.List;
import java.util.Objects;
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
                .properties(
                        "spring.datasource.url=" + url,
                        "spring.jpa.hibernate.ddl-auto=create-only",
                        "spring.jpa.properties.hibernate.hbm2ddl.halt_on_error=true");
    }

    @EnableAutoConfiguration
    static class Root {}
}
