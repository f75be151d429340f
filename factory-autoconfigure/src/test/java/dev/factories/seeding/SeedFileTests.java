package dev.factories.seeding;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.factories.Definition;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.FactoryException;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.scenario.Scenarios;
import dev.factories.internal.seeds.SeedFiles;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import jakarta.validation.constraints.Positive;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Scenarios in YAML, JSON and CSV. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SeedFileTests extends JpaTest {
    @Entity(name = "Department")
    static class Department extends Row {
        String name;

        @ManyToOne
        Person head;
    }

    @Entity(name = "Person")
    static class Person extends Row {
        @ManyToOne(optional = false)
        Department department;

        String name;
        String code;

        @Positive
        @Column(precision = 12, scale = 3)
        BigDecimal pay;

        LocalDate hired;
        boolean remote;

        @ElementCollection
        Set<String> skills = new HashSet<>();
    }

    @FactoryDefinition
    static class People implements Definition<Person> {
        @Override
        public Factory<Person> define(Factory<Person> person) {
            return person.trait("away", away -> away.with("remote", true));
        }
    }

    private Path folder;

    @BeforeEach
    void folder(@TempDir Path empty) {
        folder = empty;
    }

    private void write(String file, byte[] content) {
        try {
            Files.write(folder.resolve(file), content);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void write(String file, String content) {
        write(file, content.getBytes(StandardCharsets.UTF_8));
    }

    /** Reads the folder afresh, and runs one of its files. */
    private <R> R run(String scenario, Charset codePage, Supplier<R> result) {
        Engine engine = context.getBean(Engine.class);
        return engine.journals()
                .within(
                        engine.journals().application().child(),
                        () -> engine.transactions().run(() -> {
                            new Scenarios(SeedFiles.in(
                                            engine,
                                            context,
                                            List.of(folder.toUri().toString()),
                                            codePage))
                                    .steps(List.of(scenario), Map.of())
                                    .forEach(engine.scenarios()::run);
                            return result.get();
                        }));
    }

    private List<Person> run(String scenario) {
        return run(scenario, null, () -> factories.of(Person.class).made());
    }

    @Test
    void referencesWorkInAnyOrderAndCloseLoops() {
        write("staff.yml", """
                params: {size: 1}
                presets:
                  large: {size: 3}
                records:
                  - {factory: person, count: {$param: size}, label: crew, traits: away, with: &sales {department: "@sales"}}
                  - {factory: department, label: sales, with: {name: "@home", head: "@ada"}}
                  - {factory: person, label: ada, with: {<<: *sales, name: no, code: 007, skills: [1.10, on], remote: yes}}
                """);
        assertThat(added(() -> {
                    List<Person> people = run("staff:large");
                    assertThat(people)
                            .hasSize(4)
                            .extracting("department.name", "remote")
                            .containsOnly(tuple("@home", true));
                    assertThat(factories.reload(people.get(0).department).head)
                            .extracting("name", "code")
                            .containsExactly("no", "007");
                    assertThat(people.get(3).skills).containsExactlyInAnyOrder("1.10", "on");
                }))
                .containsEntry("department", 1L);
    }

    @Test
    void aRecordOrAWholeFileCanBeVaried() {
        write("some.yml", "[{factory: person, count: 40, varied: true}, {factory: person, count: 40}]");
        write("all.yml", """
                varied: true
                records: [{factory: person, count: 40}, {factory: person, count: 40, varied: false}]
                """);
        for (String file : List.of("some", "all")) {
            List<Person> people = run(file);
            assertThat(people.subList(0, 40)).extracting("remote").contains(true, false);
            assertThat(people.subList(40, 80)).extracting("remote").containsOnly(false);
        }
        write("some.yml", "[{factory: person, varied: very}]");
        assertThatThrownBy(() -> run("some")).hasMessageContainingAll("some.yml", "\"varied\" must be true or false");
    }

    @Test
    void aFileRunsAfterTheOneWhoseLabelsItUses() {
        write("01-people.csv", "name,department,traits\nAda,@lab,away\nBo,@lab,\n");
        write(
                "units.json",
                "[\n\t{\"factory\":\"department\",\"label\":\"lab\",\"with\":{\"name\":\"R\\/D \\u00e9\"}}\n]");
        assertThat(run("people"))
                .extracting("name", "department.name", "remote")
                .containsExactly(tuple("Ada", "R/D é", true), tuple("Bo", "R/D é", false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\u0085", "\u2028", "\u2029", "\u007f", "\u0090", "\ufffe", "\ud83d\ude00"})
    void jsonKeepsEveryCharacterOfAString(String character) {
        String name = "a " + character + " b";
        write("people.json", "[{\"factory\"\n:\n\"person\", \"with\": {\"name\": \"" + name + "\"}}]");
        assertThat(run("people")).extracting("name").containsExactly(name);
    }

    @Test
    void jsonMayHaveCommentsSingleQuotesAndALastComma() {
        write("people.json", """
                # The staff
                [
                \t{factory: 'person', "with": {"name": "A\\/B", "code": 007, "pay": 1.50,},},
                ]
                """);
        assertThat(run("people"))
                .extracting("name", "code", "pay")
                .containsExactly(tuple("A/B", "007", new BigDecimal("1.50")));
    }

    @Test
    void aLoopIsBrokenAtItsOptionalRelationWhereverThatIs() {
        write("staff.yml", """
                - {factory: person, label: ada, with: {name: Ada, department: "@lab"}}
                - {factory: person, label: bo, with: {name: Bo, department: "@shop"}}
                - {factory: department, label: lab, with: {name: lab, head: "@bo"}}
                - {factory: department, label: shop, with: {name: shop, head: "@ada"}}
                """);
        assertThat(run("staff"))
                .extracting(person -> person.name, person -> factories.reload(person.department).head.name)
                .containsExactly(tuple("Ada", "Bo"), tuple("Bo", "Ada"));
    }

    @Test
    void findOrCreateLeavesReferenceDataAlone() {
        write("units.yaml", "- {factory: department, strategy: find-or-create, with: {name: once}}");
        run("units");
        assertThat(added(() -> run("units"))).isEmpty();
    }

    @Test
    void aLongFileGivesEveryRow() {
        write(
                "people.csv",
                "label,name,department\n"
                        + IntStream.range(0, 250)
                                .mapToObj(i -> "p" + i + ",n" + i + ",@lab\n")
                                .collect(joining()));
        write("units.yaml", "- {factory: department, label: lab}");
        assertThat(added(() -> run("people"))).isEqualTo(Map.of("person", 250L, "department", 1L));
    }

    private static final String CLEAN =
            "name,code,pay,hired,remote\nRené,007,1234.50,2024-03-25,true\n\"Bo, Jr\",1.10,2.125,2024-01-02,false\n";

    Stream<Arguments> savedForms() {
        return Stream.of(
                Arguments.of(CLEAN, "UTF-8"),
                Arguments.of("\uFEFF" + CLEAN.replace("\n", "\r\n"), "UTF-8"),
                Arguments.of(CLEAN.replace("\n", "\r"), "UTF-16"),
                Arguments.of(CLEAN, "UTF-16LE"),
                Arguments.of(CLEAN, "windows-1252"),
                Arguments.of(
                        "Staff list, March\n\n"
                                + CLEAN.replace("name,code", " NAME , Code").replace("true\n", "true\n,,,,\n\n"),
                        "UTF-8"),
                Arguments.of(
                        "Name;Code;Pay;Hired;Remote;\nRené;007;1.234,50;25.03.2024;YES;\nBo, Jr;1.10;2,125;2.1.2024;0;\n",
                        "UTF-8"),
                Arguments.of(
                        "sep=\t\nname\tcode\tpay\thired\tremote\nRené\t=\"007\"\t1,234.50\t3/25/2024\ty\nBo, Jr\t1.10\t2.125\t1/2/2024 00:00\tn\n",
                        "UTF-8"),
                Arguments.of(
                        CLEAN.replace("2024-03-25", "25 Mar 2024").replace("2024-01-02", "\"January 2, 2024\""),
                        "UTF-8"));
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void filesAsPeopleSaveThemGiveTheSameRows(String text, String encoding) {
        write("people.csv", text.getBytes(Charset.forName(encoding)));
        assertThat(run("people"))
                .extracting("name", "code", "pay", "hired", "remote")
                .containsExactly(
                        tuple("René", "007", new BigDecimal("1234.50"), LocalDate.of(2024, 3, 25), true),
                        tuple("Bo, Jr", "1.10", new BigDecimal("2.125"), LocalDate.of(2024, 1, 2), false));
    }

    @Test
    void aCodePageThatCannotBeToldHasToBeNamed() {
        Charset cyrillic = Charset.forName("windows-1251");
        write("people.csv", "name\nИван\n".getBytes(cyrillic));
        assertThatThrownBy(() -> run("people"))
                .hasMessageContainingAll("people.csv, line 2", "factories.seeding.encoding");
        assertThat(run(
                        "people",
                        cyrillic,
                        () -> factories.of(Person.class).made().get(0).name))
                .isEqualTo("Иван");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            people.csv | name,hired~A,2024-01-01~B,01/02/2024      | 3 | ambiguous
            people.csv | name;pay~A;1.234                          | 2 | ambiguous
            people.csv | name,hird~A,2024-01-01                    | 1 | Did you mean "hired"?
            people.csv | name,pay~A,1~B,-1                         | 3 | must be greater than 0
            people.csv | name,pay~A,1,5                            | 2 | has no heading
            people.csv | name,pay~A,1~"B,1~C,2                     | 3 | quotes do not match
            people.csv | name,hired~A,2024-02-30                   | 2 | is no date
            people.csv | name,code,pay~A,a,1~Total,,1             | 3 | looks like a total
            people.csv | label,name,pay~a,A,1~Total,,1             | 3 | looks like a total
            people.csv | name,Name~A,B                             | 1 | twice
            people.yml | factory: person~count: 2                  | 1 | Start each with a dash
            people.yml | - factory: persn                          | 1 | Did you mean "person"?
            people.yml | - factory: person~  traits: [awy]         | 2 | Did you mean "away"?
            people.yml | - factory: person~  name: x               | 2 | go under "with"
            people.yml | - factory: person~  count: -1             | 2 | must be 0 or more
            people.yml | - factory: person~  with:~    department:~      nme: x | 4 | Did you mean "name"?
            people.yml | - factory: person~  with:~    department: @lab         | 3 | needs quotes
            people.yml | - factory: person~  with:~    department: "@lab"       | 3 | There is no label "lab"
            people.yml | - factory: person~  with: {name: !!java.io.File x}     | 2 | is not allowed
            people.yml | - {factory: person, label: a}~- {factory: person, label: A}  | 2 | given twice
            people.yml | - {factory: person, label: a, with: {department.head: "@a"}} | 1 | @a -> @a
            people.yml | - factory: person~  with: {name: *x}      | 2 | has no anchor
            people.yml | - factory: person~---~- factory: person   | 2 | second document
            people.json | [{"factory"~:"person"},~{"a": 1 "b": 2}] | 3 | expected a comma or }
            people.json | [{"factory": "person",~"factory": "x"}]  | 2 | there twice
            people.json | [{"factory": "person",~"with":~{"nme": 1}}] | 3 | Did you mean "name"?
            people.json | [{"factory": "person"},~{"factory": "per | 2 | the file ends
            people.yml | version: 2                                | 1 | reads version 1
            people.yml | - &a [*a]                                 | 1 | contains itself
            """)
    void errorsNameTheFileTheLineAndTheCause(String file, String text, int line, String cause) {
        write(file, text.replace('~', '\n'));
        assertThat(added(() -> assertThatThrownBy(() -> run("people"))
                        .isInstanceOf(FactoryException.class)
                        .hasMessageContainingAll(file + ", line " + line + ": ", cause)))
                .isEmpty();
    }

    @Test
    void limitsRefuse() {
        write(
                "people.yaml",
                "a0: &a0 [x, x]\n"
                        + IntStream.range(1, 28)
                                .mapToObj(i -> "a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n")
                                .collect(joining()));
        assertThatThrownBy(() -> run("people")).hasMessageContaining("more than 1000000 values");
        write("people.yaml", "[".repeat(5000));
        assertThatThrownBy(() -> run("people")).hasMessageContaining("more than 32 deep");
        write(
                "people.yaml",
                "a: &a " + "[".repeat(20) + "]".repeat(20) + "\nb: " + "[".repeat(20) + "*a" + "]".repeat(20));
        assertThatThrownBy(() -> run("people")).hasMessageContaining("more than 32 deep");
        write("people.yaml", "- &a []\n" + "- *a\n".repeat(10_001));
        assertThatThrownBy(() -> run("people")).hasMessageContaining("more than 10000 aliases");
        write("people.yaml", new byte[10 * 1024 * 1024 + 1]);
        assertThatThrownBy(() -> run("people")).hasMessageContaining("larger than 10 MB");
    }
}
