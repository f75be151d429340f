package dev.factories.benchmarks.market;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;

/** Ten related tables, for a population. */
@EnableAutoConfiguration
public final class Market {

    @MappedSuperclass
    public static class Identified {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        public Long id;
    }

    public enum Status {
        OPEN,
        PAID,
        SHIPPED,
        CANCELLED
    }

    @Entity(name = "Country")
    public static class Country extends Identified {
        @NotBlank
        @Column(unique = true)
        public String name;
    }

    @Entity(name = "Category")
    public static class Category extends Identified {
        @NotBlank
        @Column(unique = true)
        public String name;
    }

    @Entity(name = "Supplier")
    public static class Supplier extends Identified {
        @NotBlank
        public String name;

        public String phone;

        @ManyToOne(optional = false)
        public Country country;
    }

    @Entity(name = "Product")
    public static class Product extends Identified {
        @NotBlank
        public String name;

        @NotNull
        @Positive
        public BigDecimal price;

        @ManyToOne(optional = false)
        public Supplier supplier;

        @ManyToOne(optional = false)
        public Category category;
    }

    @Entity(name = "Client")
    public static class Client extends Identified {
        @NotBlank
        public String firstName;

        @NotBlank
        public String lastName;

        @NotNull
        @Column(unique = true)
        public String email;

        @NotNull
        public Instant createdAt;
    }

    @Entity(name = "Address")
    public static class Address extends Identified {
        @NotBlank
        public String street;

        @NotBlank
        public String city;

        public String postcode;

        @ManyToOne(optional = false)
        public Client client;
    }

    @Entity(name = "Purchase")
    public static class Purchase extends Identified {
        @NotNull
        @Enumerated(EnumType.STRING)
        public Status status;

        @NotNull
        public Instant placedAt;

        @ManyToOne(optional = false)
        public Client client;

        @OneToMany(mappedBy = "purchase")
        public List<PurchaseLine> lines = new ArrayList<>();
    }

    @Entity(name = "PurchaseLine")
    public static class PurchaseLine extends Identified {
        @Positive
        public int quantity;

        @ManyToOne(optional = false)
        public Purchase purchase;

        @ManyToOne(optional = false)
        public Product product;
    }

    @Entity(name = "Shipment")
    public static class Shipment extends Identified {
        @NotBlank
        public String trackingNumber;

        public LocalDate shippedOn;

        @ManyToOne(optional = false)
        public Purchase purchase;
    }

    @Entity(name = "Review")
    public static class Review extends Identified {
        @Min(1)
        @Max(5)
        public int rating;

        public String title;

        @ManyToOne(optional = false)
        public Product product;

        @ManyToOne(optional = false)
        public Client client;
    }
}
