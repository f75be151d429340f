package dev.factories.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.support.Applications;
import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.JoinColumn;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.FilterType;
import org.springframework.data.annotation.Id;
import org.springframework.data.jdbc.repository.config.EnableJdbcRepositories;
import org.springframework.data.relational.core.mapping.Table;
import org.springframework.data.repository.CrudRepository;
import org.springframework.test.util.ReflectionTestUtils;

/** A created object shows the numbers and times that its columns hold, in every relational store. */
class FittingTests extends JpaTest {
    private ConfigurableApplicationContext withoutJpa;

    @Embeddable
    record Fee(BigDecimal fee) {}

    static class InThousands implements AttributeConverter<BigDecimal, BigDecimal> {
        @Override
        public BigDecimal convertToDatabaseColumn(BigDecimal value) {
            return value == null ? null : value.movePointRight(3);
        }

        @Override
        public BigDecimal convertToEntityAttribute(BigDecimal stored) {
            return stored == null ? null : stored.movePointLeft(3);
        }
    }

    @Entity(name = "Reading")
    static class Reading extends Row {
        BigDecimal amount;
        LocalDateTime taken;
        LocalDateTime noted;
        LocalTime due;
        Double rate;

        @Embedded
        Fee charge;

        @Convert(converter = InThousands.class)
        BigDecimal scaled;

        @ElementCollection(fetch = FetchType.EAGER)
        @CollectionTable(name = "reading_part", joinColumns = @JoinColumn(name = "reading_id"))
        @Column(name = "part")
        List<BigDecimal> parts;
    }

    @Table
    record Sample(@Id Long id, BigDecimal amount, LocalDateTime taken, LocalDateTime noted, LocalTime due) {}

    interface Samples extends CrudRepository<Sample, Long> {}

    @EnableJdbcRepositories(
            considerNestedRepositories = true,
            includeFilters = @ComponentScan.Filter(type = FilterType.REGEX, pattern = ".*FittingTests\\$.*"))
    static class Aggregates {}

    @Override
    protected List<String> schema() {
        String moment = Database.CURRENT.isLikeMySql() ? "datetime" : "timestamp";
        String columns = "(id " + Database.CURRENT.identity() + ", amount numeric(14,3), taken " + moment
                + "(3), noted " + moment + "(0), due time(2)";
        return List.of(
                "create table reading " + columns + ", rate numeric(5,2), fee numeric(5,2), scaled numeric(14,3))",
                "create table reading_part (reading_id bigint, part numeric(5,1))",
                "create table sample " + columns + ")",
                "create table plain " + columns + ")");
    }

    @BeforeAll
    void startWithoutJpa() {
        withoutJpa = Applications.of(getClass(), url)
                .sources(Aggregates.class)
                .properties("spring.autoconfigure.exclude=" + Applications.JPA)
                .run("--spring.data.jdbc.repositories.enabled=true", "--spring.data.jpa.repositories.enabled=false");
    }

    @AfterAll
    void stopWithoutJpa() {
        withoutJpa.close();
    }

    /** What each store returns for the value, and what it gives back on a reload. */
    private List<Object> shownAndStored(String attribute, Object value) {
        List<Object> values = new ArrayList<>();
        for (String name : List.of("reading", "sample", "plain")) {
            Object made = factory(name).with(attribute, value).create();
            for (Object row : List.of(made, owner(name).reload(made))) {
                values.add(
                        row instanceof Map<?, ?> map
                                ? map.get(attribute)
                                : ReflectionTestUtils.getField(row, attribute));
            }
        }
        return values;
    }

    private Factories owner(String name) {
        return name.equals("sample") ? withoutJpa.getBean(Factories.class) : factories;
    }

    private Factory<?> factory(String name) {
        return name.equals("plain") ? factories.table(name) : owner(name).of(name);
    }

    @ParameterizedTest
    @CsvSource({
        "1.23456, 1.235",
        "-1.2345, -1.235",
        "0.0005, 0.001",
        "1e-999999999, 0.000",
        "99999999999.9994, 99999999999.999"
    })
    void aDecimalIsRoundedAsTheDatabaseWould(BigDecimal given, BigDecimal stored) {
        assertThat(shownAndStored("amount", given)).containsOnly(stored);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e200000", "-1e999999999", "100000000000", "99999999999.9995"})
    void aNumberThatCannotFitIsRefusedBeforeAnythingIsWritten(BigDecimal given) {
        rolledBack(() -> {
            for (String name : List.of("reading", "sample", "plain")) {
                assertThatThrownBy(factory(name).with("amount", given)::create)
                        .isInstanceOf(FactoryException.class)
                        .hasMessageContainingAll("amount = " + given, "11 digits before the point");
            }
        });
    }

    @Test
    void aTimeIsCutToWhatItsColumnKeeps() {
        LocalDateTime last = LocalDateTime.parse("2020-12-31T23:59:59.999999999");
        assertThat(shownAndStored("taken", last)).containsOnly(last.withNano(999_000_000));
        assertThat(shownAndStored("noted", last)).containsOnly(last.withNano(0));
        assertThat(shownAndStored("due", LocalTime.MAX).get(0)).isEqualTo(LocalTime.MAX.withNano(990_000_000));
    }

    @Test
    void soAreEmbeddedValuesElementsDoublesAndWhatACallbackSets() {
        Reading made = factories
                .of(Reading.class)
                .with("charge", new Fee(new BigDecimal("1.005")))
                .with("parts", List.of(new BigDecimal("0.25")))
                .beforeSave((reading, c) -> reading.rate = 2.0 / 3)
                .create();
        assertThat(List.of(made, factories.reload(made))).allSatisfy(reading -> {
            assertThat(reading.charge.fee()).isEqualTo("1.01");
            assertThat(reading.parts).containsExactly(new BigDecimal("0.3"));
            assertThat(reading.rate).isEqualTo(0.67);
        });
    }

    @Test
    void aConvertedOrBuiltValueIsLeftAlone() {
        BigDecimal fine = new BigDecimal("1.234567");
        assertThat(factories.reload(
                                factories.of(Reading.class).with("scaled", fine).create())
                        .scaled)
                .isEqualTo(fine);
        assertThat(factories.of(Reading.class).with("amount", fine).build().amount)
                .isEqualTo(fine);
    }
}
