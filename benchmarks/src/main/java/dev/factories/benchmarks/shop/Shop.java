package dev.factories.benchmarks.shop;

import dev.factories.Factories;
import dev.factories.Factory;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.jdbc.core.JdbcTemplate;

/** The model for the benchmarks that save. */
@EnableAutoConfiguration
@EnableJpaRepositories(considerNestedRepositories = true)
public final class Shop {
    @MappedSuperclass
    public static class Identified {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        public Long id;
    }

    @MappedSuperclass
    public static class Sequenced {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE)
        public Long id;
    }

    @Entity(name = "Customer")
    public static class Customer extends Identified {
        @NotBlank
        public String name;

        @NotNull
        @Email
        @Column(unique = true)
        public String email;
    }

    @Entity(name = "Sale")
    public static class Sale extends Identified {
        @ManyToOne(optional = false)
        public Customer customer;

        @NotNull
        public LocalDate placed;

        @OneToMany(mappedBy = "sale", cascade = CascadeType.ALL)
        public List<Line> lines = new ArrayList<>();
    }

    @Entity(name = "Line")
    public static class Line extends Identified {
        @ManyToOne(optional = false)
        public Sale sale;

        @NotBlank
        public String title;

        @Positive
        public int quantity;
    }

    public interface Customers extends JpaRepository<Customer, Long> {}

    public interface Sales extends JpaRepository<Sale, Long> {}

    @Entity(name = "IdentityParent")
    public static class IdentityParent extends Identified {
        @NotBlank
        public String name;

        @NotNull
        @Column(unique = true)
        public String login;

        @OneToMany(mappedBy = "parent", cascade = CascadeType.ALL)
        public List<IdentityChild> children = new ArrayList<>();
    }

    @Entity(name = "IdentityChild")
    public static class IdentityChild extends Identified {
        @ManyToOne(optional = false)
        public IdentityParent parent;

        @Positive
        public int quantity;
    }

    @Entity(name = "SequenceParent")
    public static class SequenceParent extends Sequenced {
        @NotBlank
        public String name;

        @NotNull
        @Column(unique = true)
        public String login;

        @OneToMany(mappedBy = "parent", cascade = CascadeType.ALL)
        public List<SequenceChild> children = new ArrayList<>();
    }

    @Entity(name = "SequenceChild")
    public static class SequenceChild extends Sequenced {
        @ManyToOne(optional = false)
        public SequenceParent parent;

        @Positive
        public int quantity;
    }

    /** On an empty schema of H2 or PostgreSQL. */
    public static ConfigurableApplicationContext start(String database) {
        String url = database.equals("h2") ? "jdbc:h2:mem:benchmark" : System.getProperty("postgresql.url");
        return new SpringApplicationBuilder(Shop.class)
                .properties("spring.datasource.url=" + url, "spring.jpa.hibernate.ddl-auto=create-drop")
                .run();
    }

    /** Parents with a child each. */
    public static Factory<Object> parents(ConfigurableApplicationContext context, String ids) {
        return context.getBean(Factories.class).of(ids + "-parent").many("children", 1);
    }

    public static void empty(ConfigurableApplicationContext context, String database, String ids) {
        JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);
        if (database.equals("h2")) {
            jdbc.batchUpdate(
                    "set referential_integrity false",
                    "truncate table " + ids + "_child",
                    "truncate table " + ids + "_parent",
                    "set referential_integrity true");
        } else {
            jdbc.execute("truncate " + ids + "_child, " + ids + "_parent");
        }
    }
}
