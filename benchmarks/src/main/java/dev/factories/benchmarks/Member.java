package dev.factories.benchmarks;

import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.UUID;

/** Fourteen constrained values, four of them nested. */
public class Member {
    public enum Tier {
        BASIC,
        SILVER,
        GOLD
    }

    public static class Address {
        @NotBlank
        @Size(max = 80)
        String street;

        @NotBlank
        @Size(max = 40)
        String city;

        @NotNull
        @Pattern(regexp = "\\d{5}")
        String postcode;

        @NotNull
        @Size(min = 2, max = 2)
        String country;
    }

    @NotBlank
    @Size(max = 40)
    String firstName;

    @NotBlank
    @Size(max = 40)
    String lastName;

    @NotNull
    @Email
    String email;

    @NotBlank
    @Size(max = 30)
    String phone;

    @NotNull
    @Pattern(regexp = "[A-Z]{3}-\\d{4}")
    String code;

    @Min(18)
    @Max(99)
    int age;

    @NotNull
    @DecimalMin("0.00")
    @Digits(integer = 6, fraction = 2)
    BigDecimal balance;

    @NotNull
    @Past
    LocalDate birthDate;

    @NotNull
    Tier tier;

    @NotNull
    UUID reference;

    @NotNull
    @Valid
    Address address;

    public String getFirstName() {
        return firstName;
    }

    public int getAge() {
        return age;
    }

    /** As a test's own helper would: constants, and a counter where values have to differ. */
    static Member byHand(long n) {
        Member member = new Member();
        member.firstName = "First" + n;
        member.lastName = "Last" + n;
        member.email = "member" + n + "@example.com";
        member.phone = "555-0100";
        member.code = "ABC-" + (1000 + n % 9000);
        member.age = 18 + (int) (n % 60);
        member.balance = BigDecimal.valueOf(n % 100_000, 2);
        member.birthDate = LocalDate.ofEpochDay(n % 10_000);
        member.tier = Tier.BASIC;
        member.reference = new UUID(0, n);
        member.address = new Address();
        member.address.street = n + " Main Street";
        member.address.city = "Oslo";
        member.address.postcode = "01500";
        member.address.country = "NO";
        return member;
    }
}
