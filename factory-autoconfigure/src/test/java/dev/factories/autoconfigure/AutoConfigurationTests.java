package dev.factories.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Definition;
import dev.factories.Factories;
import dev.factories.FactoryDefinition;
import dev.factories.autoconfigure.scanned.Greeting;
import dev.factories.internal.Failure;
import dev.factories.test.StandaloneFactories;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;

@ExtendWith(OutputCaptureExtension.class)
class AutoConfigurationTests {
    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    FactoriesAutoConfiguration.class,
                    FactoriesSeedingAutoConfiguration.class,
                    FactoriesEndpointAutoConfiguration.class));

    static class Beans {
        @Bean
        String salutation() {
            return "Hello";
        }

        @Bean
        @FactoryDefinition("loud-greeting")
        Definition<Greeting> loud(String salutation) {
            return greeting -> greeting.with(Greeting::text, salutation + "!");
        }
    }

    static class Clashing {
        @Bean
        @FactoryDefinition
        Definition<Greeting> first() {
            return greeting -> greeting;
        }

        @Bean
        @FactoryDefinition
        Definition<Greeting> second() {
            return greeting -> greeting;
        }
    }

    static class Mislabelled {
        @Bean
        @FactoryDefinition
        String notOne() {
            return "";
        }
    }

    private static SpringApplicationBuilder application(Class<?>... sources) {
        return new SpringApplicationBuilder(FactoriesAutoConfiguration.class)
                .sources(sources)
                .web(WebApplicationType.NONE);
    }

    @Test
    void findsDefinitionsByScanningAndOnBeanMethodsAndInjectsThem() {
        runner.withPropertyValues("factories.packages=" + Greeting.class.getPackageName())
                .withUserConfiguration(Beans.class)
                .run(context -> {
                    Factories factories = context.getBean(Factories.class);
                    assertThat(factories.build(Greeting.class).text()).isEqualTo("Hello, world");
                    assertThat(factories.of("loudGreeting").build()).isEqualTo(new Greeting("Hello!"));
                });
    }

    @Test
    void aDefinitionIsInstantiatedOnlyOnFirstUse() {
        runner.withPropertyValues("factories.packages=" + Greeting.class.getPackageName())
                .run(context -> {
                    assertThat(context).hasNotFailed();
                    assertThatThrownBy(() -> context.getBean(Factories.class).build(Greeting.class))
                            .hasMessageContainingAll("GreetingFactory is faulty", "java.lang.String");
                });
    }

    @Test
    void backsOffForTheUsersFactories() {
        Factories own = StandaloneFactories.of();
        runner.withBean("own", Factories.class, () -> own)
                .run(context -> assertThat(context).getBean(Factories.class).isSameAs(own));
    }

    @Test
    void worksWithoutJpaWebActuatorOrSpringData() {
        runner.withClassLoader(new FilteredClassLoader(
                        "jakarta.persistence",
                        "org.hibernate.Session",
                        "org.springframework.data",
                        "org.springframework.web",
                        "org.springframework.boot.actuate"))
                .withPropertyValues("spring.profiles.active=dev")
                .run(context -> assertThat(context.getBean(Factories.class)
                                .build(Greeting.class)
                                .text())
                        .isNotBlank());
    }

    @Test
    void saysWhatTheEndpointLacks(CapturedOutput output) {
        application(FactoriesEndpointAutoConfiguration.class)
                .profiles("dev")
                .resourceLoader(new org.springframework.core.io.DefaultResourceLoader(
                        new FilteredClassLoader(Announcement.ACTUATOR)))
                .run()
                .close();
        assertThat(output).containsOnlyOnce("To get it, add spring-boot-starter-actuator.");
    }

    @Test
    void propertiesSetTheSeedTheLocaleAndTheLimits() {
        record Person(String lastName) {}
        List<List<Person>> people = new ArrayList<>();
        for (String seed : List.of("1", "1", "2")) {
            runner.withPropertyValues("factories.random-seed=" + seed, "factories.locale=ja", "factories.max-objects=5")
                    .run(context -> {
                        people.add(context.getBean(Factories.class)
                                .of(Person.class)
                                .build(5));
                        assertThatThrownBy(() -> context.getBean(Factories.class)
                                        .of(Person.class)
                                        .build(6))
                                .hasMessageContaining("more than 5");
                    });
        }
        assertThat(people.get(0))
                .isEqualTo(people.get(1))
                .isNotEqualTo(people.get(2))
                .allMatch(person -> person.lastName().matches("\\P{ASCII}+"));
    }

    @Test
    void aRandomSeedIsLogged(CapturedOutput output) {
        application().properties("factories.random-seed=random").run().close();
        assertThat(output).containsPattern("factories.random-seed=\\d+");
    }

    @Test
    void aFaultyDefinitionStopsTheStartWithADescriptionAndAnAction(CapturedOutput output) {
        assertThatThrownBy(() -> application(Clashing.class).run()).hasRootCauseInstanceOf(Failure.class);
        assertThat(output)
                .contains(
                        "APPLICATION FAILED TO START",
                        "Two definitions are named \"greeting\"",
                        "first()",
                        "second()",
                        "Correct the definition");
        runner.withUserConfiguration(Mislabelled.class)
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasMessageContaining("notOne() is marked @FactoryDefinition, but is not a Definition"));
    }

    @Test
    void everyPropertyIsDescribedForTheIde() throws IOException {
        List<Map<String, Object>> properties = new ArrayList<>();
        for (URL file : Collections.list(
                getClass().getClassLoader().getResources("META-INF/spring-configuration-metadata.json"))) {
            try (InputStream json = file.openStream()) {
                properties.addAll(com.jayway.jsonpath.JsonPath.read(json, "$.properties[?(@.name =~ /factories.*/)]"));
            }
        }
        assertThat(properties)
                .allSatisfy(property -> assertThat(
                                new File("../docs/properties.md").exists()
                                        ? new File("../docs/properties.md")
                                        : new File("../../docs/properties.md"))
                        .content()
                        .contains("| `" + property.get("name") + "` |"))
                .hasSizeGreaterThan(30)
                .allSatisfy(property -> assertThat(property).containsKey("description"));
    }
}
