package dev.factories.benchmarks.shapes;

import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.validation.constraints.NotNull;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** A model with each kind of collection and relation. */
@EnableAutoConfiguration
public final class Shapes {
    @MappedSuperclass
    public static class Row {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        public Long id;

        public String name;
    }

    @Entity(name = "Customer")
    public static class Customer extends Row {
        @OneToMany(mappedBy = "customer")
        public List<Sale> sales = new ArrayList<>();
    }

    @Entity(name = "Sale")
    public static class Sale extends Row {
        @ManyToOne(optional = false)
        public Customer customer;

        @OneToMany(mappedBy = "sale", cascade = CascadeType.ALL)
        public List<Line> lines = new ArrayList<>();

        @OneToMany(mappedBy = "sale", cascade = CascadeType.ALL)
        public Set<Parcel> parcels = new HashSet<>();

        @OneToMany(mappedBy = "sale", cascade = CascadeType.ALL)
        @MapKey(name = "code")
        public Map<Long, Voucher> vouchers = new HashMap<>();

        @OneToMany(mappedBy = "sale", cascade = CascadeType.ALL)
        public List<Payment> payments = new ArrayList<>();

        @ElementCollection
        public List<String> notes = new ArrayList<>();
    }

    @Entity(name = "Line")
    public static class Line extends Row {
        @ManyToOne(optional = false)
        public Sale sale;
    }

    /** Its hash code changes when it is saved. */
    @Entity(name = "Parcel")
    public static class Parcel extends Row {
        @ManyToOne(optional = false)
        public Sale sale;

        @Override
        public boolean equals(Object other) {
            return other instanceof Parcel parcel && Objects.equals(id, parcel.id);
        }

        @Override
        public int hashCode() {
            return Objects.hashCode(id);
        }
    }

    @Entity(name = "Voucher")
    public static class Voucher extends Row {
        @ManyToOne(optional = false)
        public Sale sale;

        @NotNull
        public Long code;
    }

    /** It cascades back to the sale that cascades to it. */
    @Entity(name = "Payment")
    public static class Payment extends Row {
        @ManyToOne(optional = false, cascade = CascadeType.PERSIST)
        public Sale sale;
    }

    @Entity(name = "Folder")
    public static class Folder extends Row {
        @ManyToOne
        public Folder parent;

        @OneToMany(mappedBy = "parent", cascade = CascadeType.ALL)
        public List<Folder> children = new ArrayList<>();
    }

    @Entity(name = "Article")
    public static class Article extends Row {
        @ManyToMany(cascade = CascadeType.PERSIST)
        public List<Tag> tags = new ArrayList<>();
    }

    @Entity(name = "Tag")
    public static class Tag extends Row {
        @ManyToMany(mappedBy = "tags")
        public List<Article> articles = new ArrayList<>();
    }

    /** On an empty schema of H2. */
    public static ConfigurableApplicationContext start() {
        return new SpringApplicationBuilder(Shapes.class)
                .properties("spring.datasource.url=jdbc:h2:mem:shapes", "spring.jpa.hibernate.ddl-auto=create-drop")
                .run();
    }
}
