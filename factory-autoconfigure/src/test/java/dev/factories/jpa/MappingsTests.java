package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PrePersist;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.hibernate.annotations.Any;
import org.hibernate.annotations.AnyDiscriminatorValue;
import org.hibernate.annotations.AnyKeyJavaClass;
import org.hibernate.annotations.CreationTimestamp;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.annotations.SortNatural;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

class MappingsTests extends JpaTest {
    enum Stage {
        WAITING_FOR_APPROVAL,
        DONE
    }

    record Mail(String value) {
        Mail {
            if (!value.contains("@")) {
                throw new IllegalArgumentException("Not an address");
            }
        }
    }

    @Converter
    public static class MailConverter implements AttributeConverter<Mail, String> {
        @Override
        public String convertToDatabaseColumn(Mail mail) {
            return mail == null ? null : mail.value();
        }

        @Override
        public Mail convertToEntityAttribute(String text) {
            return text == null ? null : new Mail(text);
        }
    }

    @Embeddable
    static class Place {
        @Column(nullable = false)
        String city;
    }

    @Entity(name = "Wide")
    static class Wide extends Row {
        @Size(max = 500)
        @Column(length = 20, nullable = false)
        String description;

        @Column(precision = 3, scale = 2, nullable = false)
        BigDecimal price;

        @Enumerated(EnumType.STRING)
        @Column(nullable = false, columnDefinition = "varchar(5)")
        Stage stage;

        @Convert(converter = MailConverter.class)
        @Column(nullable = false, unique = true, length = 24)
        Mail mail;

        @AttributeOverride(name = "city", column = @Column(name = "short_city", length = 3, nullable = false))
        Place origin;

        Place destination;

        @Lob
        @Column(nullable = false)
        byte[] picture;

        @Lob
        @Column(nullable = false)
        String essay;

        @JdbcTypeCode(SqlTypes.JSON)
        @Column(nullable = false)
        String raw;

        @JdbcTypeCode(SqlTypes.JSON)
        @Column(nullable = false)
        Map<String, String> settings;

        @Column(nullable = false)
        int[] scores;

        @CreationTimestamp
        @NotNull
        Instant createdAt;

        @Formula("id + 1")
        Long following;

        @ElementCollection
        @Size(min = 2)
        @Column(length = 4)
        Set<String> labels;

        @ElementCollection
        @NotEmpty
        @OrderColumn
        List<Place> stops;

        @ElementCollection
        @NotEmpty
        @MapKeyColumn(length = 2)
        @Column(name = "word")
        Map<String, String> words;
    }

    @MappedSuperclass
    abstract static class Owned<K extends Serializable, O> {
        @Id
        K id;

        @ManyToOne(optional = false)
        O owner;
    }

    @Entity(name = "Collar")
    static class Collar extends Owned<String, Pet> {
        @ManyToOne(optional = false)
        Vehicle deliveredBy;
    }

    @Entity(name = "Pet")
    abstract static class Pet extends Row {
        @Column(unique = true, nullable = false, length = 2)
        String tag;
    }

    @Entity(name = "Dog")
    static class Dog extends Pet {
        @ManyToOne
        Vehicle van;

        String breed;
    }

    @Entity(name = "Cat")
    static class Cat extends Pet {
        @NotNull
        Integer lives;
    }

    @Entity(name = "Vehicle")
    @Inheritance(strategy = InheritanceType.JOINED)
    abstract static class Vehicle extends Row {}

    @Entity(name = "Van")
    static class Van extends Vehicle {
        @Column(nullable = false)
        String plate;
    }

    @Entity(name = "Shape")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    abstract static class Shape {
        @Id
        @GeneratedValue
        Long id;

        @Column(nullable = false, length = 3)
        String colour;
    }

    @Entity(name = "Square")
    static class Square extends Shape {}

    @Entity(name = "Shelf")
    static class Shelf extends Row {
        @OneToMany(mappedBy = "shelf", cascade = CascadeType.ALL)
        @SortNatural
        @Size(min = 2)
        Set<Volume> volumes;
    }

    @Entity(name = "Volume")
    static class Volume extends Row implements Comparable<Volume> {
        @ManyToOne
        Shelf shelf;

        @NotNull
        UUID serial;

        @Override
        public int compareTo(Volume other) {
            return serial.compareTo(other.serial);
        }
    }

    @Entity(name = "ByProperty")
    static class ByProperty {
        private Long key;
        private String text;

        @Id
        @GeneratedValue
        Long getId() {
            return key;
        }

        void setId(Long id) {
            key = id;
        }

        @Column(nullable = false, length = 4)
        String getCaption() {
            return text;
        }

        void setCaption(String caption) {
            text = caption;
        }
    }

    @Entity(name = "Remark")
    static class Remark extends Row {
        @Any(optional = false)
        @AnyKeyJavaClass(Long.class)
        @AnyDiscriminatorValue(discriminator = "van", entity = Van.class)
        @Column(name = "subject_type")
        @JoinColumn(name = "subject_id")
        Object subject;
    }

    @Entity(name = "Article")
    static class Article extends Row {
        String source;

        @NotNull
        String slug;

        @Column(nullable = false)
        String state;

        Instant deletedAt;

        @PrePersist
        void derive() {
            slug = source.toLowerCase(Locale.ROOT);
            if (state == null) {
                state = "new";
            }
        }
    }

    @Entity(name = "Counted")
    static class Counted extends Row {
        static final AtomicInteger INSERTS = new AtomicInteger();

        @PrePersist
        void count() {
            INSERTS.incrementAndGet();
        }
    }

    @Entity(name = "Label")
    static class Label extends Row {
        String prefix;

        @NotNull
        String caption;

        void setCaption(String text) {
            caption = prefix.strip() + text;
        }
    }

    @Entity(name = "Department")
    static class Department extends Row {
        @ManyToOne(optional = false)
        Employee head;
    }

    @Entity(name = "Employee")
    static class Employee extends Row {
        @ManyToOne
        Department department;
    }

    @Entity(name = "Category")
    static class Category {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne(optional = false)
        Category parent;
    }

    @Entity(name = "Hen")
    static class Hen extends Row {
        @ManyToOne(optional = false)
        Egg egg;
    }

    @Entity(name = "Egg")
    static class Egg extends Row {
        @ManyToOne(optional = false)
        Hen hen;
    }

    @Override
    protected String[] properties() {
        // Hibernate would otherwise widen the column to what @Size allows.
        return new String[] {"spring.jpa.properties.hibernate.validator.apply_to_ddl=false"};
    }

    @ParameterizedTest
    @org.junit.jupiter.params.provider.ValueSource(
            classes = {
                Wide.class,
                Collar.class,
                Dog.class,
                Cat.class,
                Van.class,
                Square.class,
                Shelf.class,
                ByProperty.class,
                Remark.class,
                Label.class,
                Category.class
            })
    void savesWithNoDefinition(Class<?> type) {
        assertThat(factories.of(type).create(10))
                .allSatisfy(saved -> assertThat(factories.reload(saved)).isInstanceOf(type));
        assertThat(factories.reload(factories.of(type).filled().create())).isInstanceOf(type);
    }

    @Test
    void columnsNarrowWhatConstraintsAllow() {
        Wide wide = factories.create(Wide.class);
        assertThat(wide.description).hasSizeBetween(1, 20);
        assertThat(wide.stage).isEqualTo(Stage.DONE);
        assertThat(wide.origin.city).hasSizeLessThanOrEqualTo(3);
        assertThat(wide.labels).hasSize(2);
    }

    @Test
    void anAbstractTypeTakesTheSimplestConcreteOne() {
        assertThat(factories.create(Collar.class).owner).isInstanceOf(Cat.class);
    }

    @Test
    void aCallbackGetsWhatItNeedsAndKeepsWhatItSets() {
        Article article = factories.create(Article.class);
        assertThat(article.slug).isEqualTo(article.source.toLowerCase(Locale.ROOT));
        assertThat(article).extracting("state", "deletedAt").containsExactly("new", null);
    }

    @Test
    void aCallbackThatCountsRunsOncePerRow() {
        factories.of(Counted.class).create(2);
        assertThat(Counted.INSERTS).hasValue(2);
    }

    @Test
    void anOptionalLinkInACycleIsSetAfterwardsIfAskedFor() {
        assertThat(factories.create(Department.class).head.department).isNull();
        assertThat(added(() -> {
                    Department department = factories
                            .of(Department.class)
                            .afterBuild((made, c) -> made.head.department = made)
                            .create();
                    assertThat(factories.reload(department.head).department.id).isEqualTo(department.id);
                    Employee head = factories
                            .of(Employee.class)
                            .one("department", made -> made)
                            .create();
                    assertThat(factories.reload(head).department.head.id).isEqualTo(head.id);
                }))
                .isEqualTo(Map.of("department", 2L, "employee", 2L));
    }

    @Test
    void aLoopOfRequiredRelationsIsPrinted() {
        assertThat(added(() -> assertThatThrownBy(() -> factories.create(Hen.class))
                        .hasMessageContainingAll("Hen.egg -> Egg.hen -> Hen", "Definition<Hen>")))
                .isEmpty();
    }

    @Entity(name = "Ticket")
    @lombok.Builder
    @lombok.AllArgsConstructor
    static class Ticket extends Row {
        @lombok.Builder.Default
        String state = "open";

        Ticket() {}
    }

    @Test
    void aBuilderDefaultSurvivesAHandWrittenConstructor() {
        assertThat(factories.create(Ticket.class).state).isEqualTo("open");
    }

    @Embeddable
    record Postal(String city, @Column(nullable = false) String postcode) {}

    @Embeddable
    record Position(
            @Column(nullable = false) Double latitude,
            @Column(nullable = false) Double longitude) {}

    @Entity(name = "Kiosk")
    static class Kiosk extends Row {
        Position position;
        Postal address;
        String country;
    }

    @Test
    void anEntityAndItsEmbeddablesAreInOnePlace() {
        Kiosk kiosk = factories.of(Kiosk.class).with("address.city", "Bergen").create();

        assertThat(kiosk.address.postcode()).isEqualTo("5003");
        assertThat(kiosk.country).isEqualTo("Norway");
        assertThat(kiosk.position.latitude()).isBetween(60.3, 60.5);
        assertThat(factories.of(Kiosk.class).with("country", "Iceland").create().address)
                .isEqualTo(new Postal("Reykjavík", "101"));
    }
}
