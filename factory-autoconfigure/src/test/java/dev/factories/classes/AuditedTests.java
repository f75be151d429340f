package dev.factories.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.factories.Factory;
import dev.factories.internal.engine.Engine;
import dev.factories.support.JpaTest;
import dev.factories.tools.Generate;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.groups.ConvertGroup;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.hibernate.annotations.CreationTimestamp;
import org.hibernate.annotations.UpdateTimestamp;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.envers.AuditReader;
import org.hibernate.envers.AuditReaderFactory;
import org.hibernate.envers.Audited;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Entities under Envers, with validation groups, and the definitions that are written for them. */
class AuditedTests extends JpaTest {
    interface Paying {}

    @Entity(name = "Ledger")
    @Audited
    public static class Ledger {
        @Id
        @GeneratedValue
        Long id;

        @CreationTimestamp
        @Column(updatable = false)
        LocalDateTime opened;

        @UpdateTimestamp
        LocalDateTime touched;

        @Column(unique = true)
        @NotNull(groups = Paying.class)
        @Pattern(regexp = "\\d", groups = Paying.class)
        String slot;
    }

    @Entity(name = "Payee")
    public static class Payee {
        @Id
        @GeneratedValue
        Long id;

        @NotNull
        String firstName;

        @NotNull
        @Column(length = 12)
        String city;

        @NotNull
        String email;

        @NotNull
        String iban;

        @NotNull
        LocalDate birthDate;

        @NotNull
        Integer age;

        @NotNull
        Integer minStay;

        @NotNull
        Double latitude;

        @NotNull
        UUID token;

        @NotNull
        BigDecimal price;

        @ManyToOne(optional = false)
        @Valid
        @ConvertGroup(to = Paying.class)
        Ledger ledger;
    }

    @Entity(name = "Broken")
    public static class Broken {
        @Id
        @GeneratedValue
        Long id;

        @Email
        int count;
    }

    @Test
    void theAuditRowHasTheGivenTimes() {
        LocalDateTime then = LocalDateTime.of(2019, 3, 4, 12, 0);
        Factory<Ledger> old = factories.of(Ledger.class).with("opened", then).with("touched", then.plusDays(1));
        List<Ledger> ledgers = new ArrayList<>(old.create(2));
        inTransaction(() -> ledgers.add(old.create()));
        for (Ledger ledger : ledgers) {

            inTransaction(() -> {
                AuditReader audit =
                        AuditReaderFactory.get((EntityManager) entityManager.unwrap(SessionImplementor.class));
                assertThat(audit.getRevisions(Ledger.class, ledger.id))
                        .map(revision -> audit.find(Ledger.class, ledger.id, revision))
                        .extracting("opened", "touched")
                        .containsExactly(tuple(then, then.plusDays(1)));
            });
            assertThat(jdbc.queryForObject("select revtype from ledger_aud where id = ?", Integer.class, ledger.id))
                    .isZero();
        }
    }

    @Test
    void aConvertedGroupFillsAUniqueColumnOfAParent() {
        assertThat(Stream.generate(() -> factories.create(Payee.class).ledger.slot)
                        .limit(8))
                .doesNotHaveDuplicates()
                .allMatch(slot -> slot.matches("\\d"));
    }

    @Test
    void aDefinitionHasOnlyGeneratorsThatAreAsGoodAsInferenceAndOneFailureStopsNoOther(@TempDir Path folder)
            throws IOException {
        assertThat(new Generate(folder, "made", List.of("broken", "payee"), List.of(), false, false, null)
                        .run(context.getBean(Engine.class)))
                .singleElement()
                .asString()
                .contains("broken", "UnexpectedTypeException");
        assertThat(Files.readString(folder.resolve("dev/factories/classes/PayeeFactory.java"))
                        .replaceAll("\\s*(//)?\\s+", " "))
                .contains(
                        "left to inference: city, email, iban, birthDate, minStay, latitude, token, ledger.",
                        ".generate(\"firstName\", firstName()) .generate(\"age\", between(18, 80)) .generate(\"price\", money(5, 500));");
    }
}
