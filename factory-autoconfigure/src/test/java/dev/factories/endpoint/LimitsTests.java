package dev.factories.endpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.spi.FactoryCustomizer;
import dev.factories.support.Row;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.test.context.TestConfiguration;

/** Input past a limit is refused before any plan is compiled. No test here may make a bill. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class LimitsTests {
    @Entity(name = "Bill")
    static class Bill extends Row {
        @OneToMany(mappedBy = "bill")
        List<Line> lines = new ArrayList<>();

        @ElementCollection
        List<String> notes = new ArrayList<>();

        @ManyToMany
        List<Topic> topics = new ArrayList<>();

        @ManyToOne
        Bill corrects;
    }

    @Entity(name = "Line")
    static class Line extends Row {
        @ManyToOne
        Bill bill;

        @OneToMany
        List<Line> parts = new ArrayList<>();

        int amount;
    }

    @Entity(name = "Topic")
    static class Topic extends Row {
        @ManyToMany
        List<Topic> related = new ArrayList<>();

        String name;
    }

    /** A customizer runs when the first plan of its type is compiled. */
    @TestConfiguration
    static class Compiled implements FactoryCustomizer {
        final Set<Class<?>> types = ConcurrentHashMap.newKeySet();

        @Override
        public Factory<Object> customize(Factory<Object> factory, Class<?> type) {
            types.add(type);
            return factory;
        }
    }

    private Server dev;

    private static String array(String element, int count) {
        return "[" + String.join(",", Collections.nCopies(count, element)) + "]";
    }

    @BeforeAll
    void start(@TempDir Path seeds) throws IOException {
        Files.writeString(
                seeds.resolve("long.json"),
                "[{\"factory\": \"bill\"},\n{\"factory\": \"bill\", \"with\": {\"lines\": " + array("{}", 340_000)
                        + "}}]");
        Files.writeString(
                seeds.resolve("nested.yaml"), "- factory: bill\n- {factory: bill, count: 500, with: {lines: 500}}");
        dev = Server.start(
                LimitsTests.class, "factories.endpoint.enabled=true", "factories.seeding.locations=" + seeds.toUri());
    }

    @AfterAll
    void stop() {
        dev.close();
    }

    private Server.Answer post(String name, String body) {
        return dev.post("/dev/factories/" + name, body.replace('\'', '"'));
    }

    private void assertNothingCompiled() {
        assertThat(dev.context().getBean(Compiled.class).types).doesNotContain(Bill.class, Line.class);
    }

    Stream<Arguments> tooMuch() {
        return Stream.of(
                Arguments.of("max-objects", 1, "{'lines':" + array("{}", 340_000) + "}"),
                Arguments.of("max-objects", 0, "{'lines':" + array("{}", 340_000) + "}"),
                Arguments.of("max-objects", 1, "{'lines':" + array("7", 340_000) + "}"),
                Arguments.of("max-objects", 1, "{'corrects': {'lines':" + array("{}", 340_000) + "}}"),
                Arguments.of("max-objects", 1, "{'corrects.lines':" + array("{}", 340_000) + "}"),
                Arguments.of("max-objects", 1, "{'lines':" + array("{'$factory':'line','parts':999}", 101) + "}"),
                Arguments.of("max-objects", 100, "{'lines':" + array("{}", 1000) + "}"),
                Arguments.of("max-objects", 1, "{'lines': 1000, 'lines[*].parts': 1000}"),
                Arguments.of("max-objects", 2, "{'lines[99998].amount': 1}"),
                Arguments.of(
                        "max-objects", 1, "{'lines[0].parts[60000].amount': 1, 'lines[1].parts[60000].amount': 1}"),
                Arguments.of("max-objects", 10_000, "{'notes':" + array("''", 101) + "}"),
                Arguments.of("max-body-size", 10_000, "{'notes': ['" + "\\u0001".repeat(1000) + "']}"),
                Arguments.of("max-depth", 1, "{'" + "corrects.".repeat(5000) + "id': 1}"));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("tooMuch")
    void aBodyPastALimitGets413(String property, int count, String with) {
        Server.Answer answer = post("bill", "{'count': " + count + ", 'with': " + with + "}");
        assertThat(answer.status()).isEqualTo(413);
        assertThat(answer.<String>at("$.detail")).contains(property);
        assertNothingCompiled();
    }

    @Test
    void aSeedFilePastALimitIsRefusedBeforeItsFirstRecord() {
        Factories factories = dev.context().getBean(Factories.class);
        Map.of("long", "long.json", "nested", "nested.yaml")
                .forEach((scenario, file) -> assertThatThrownBy(() -> factories.run(scenario))
                        .hasMessageContainingAll(file + ", line 2", "factories.max-objects"));
        assertNothingCompiled();
    }

    @Test
    void aLabelCountsAsAllItsRecords() {
        assertThat(post("topic", "{'count': 100, 'label': 'all'}").status()).isEqualTo(201);
        assertThat(post("topic", "{'count': 200, 'with': {'related': " + array("'@all'", 200) + "}}")
                        .<String>at("$.detail"))
                .contains("into collections", "max-objects");
    }

    @Test
    void traitsCannotBeRepeatedWithoutEnd() {
        assertThat(post("bill", "{'traits': " + array("'a'", 200_000) + "}").<String>at("$.detail"))
                .contains("more than 1000 names");
    }
}
