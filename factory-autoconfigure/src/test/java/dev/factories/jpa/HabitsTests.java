package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.validation.constraints.NotEmpty;
import java.net.URL;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.hibernate.annotations.Generated;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.api.Test;

/** Ways of writing entities that work by hand, because the author knows what to set. */
class HabitsTests extends JpaTest {
    @Entity(name = "Ticket")
    static class Ticket {
        @Id
        @GeneratedValue
        UUID id = UUID.randomUUID();
    }

    @Entity(name = "Wallet")
    static class Wallet extends Row {
        @Column(nullable = false)
        String pin;
    }

    @Entity(name = "Holder")
    static class Holder extends Row {
        @OneToOne(cascade = CascadeType.ALL, optional = false)
        Wallet wallet = new Wallet();
    }

    @Entity(name = "Album")
    static class Album extends Row {
        @NotEmpty
        @OneToMany(mappedBy = "album", cascade = CascadeType.ALL)
        List<Track> tracks = new ArrayList<>();
    }

    @Entity(name = "Track")
    static class Track extends Row {
        @ManyToOne(optional = false)
        Album album;
    }

    @Entity(name = "Shelf")
    static class Shelf extends Row {
        @OneToMany(mappedBy = "shelf")
        Set<Jar> jars = new HashSet<>();

        @OneToMany(mappedBy = "shelf")
        Set<Tin> tins = new HashSet<>();
    }

    @Entity(name = "Jar")
    static class Jar extends Row {
        @ManyToOne(optional = false)
        Shelf shelf;

        String marking;

        @Override
        public boolean equals(Object other) {
            return other instanceof Jar jar && marking.equals(jar.marking);
        }

        @Override
        public int hashCode() {
            return marking.hashCode();
        }
    }

    @Entity(name = "Tin")
    static class Tin extends Row {
        @ManyToOne(optional = false)
        Shelf shelf;

        @Override
        public boolean equals(Object other) {
            return other instanceof Tin tin && id.equals(tin.id);
        }

        @Override
        public int hashCode() {
            return id.hashCode();
        }
    }

    static class Joining implements AttributeConverter<List<String>, String> {
        @Override
        public String convertToDatabaseColumn(List<String> words) {
            return words.stream()
                    .reduce((first, second) -> first + "," + second)
                    .orElseThrow();
        }

        @Override
        public List<String> convertToEntityAttribute(String text) {
            return List.of(text.split(",", -1));
        }
    }

    @Entity(name = "Setting")
    static class Setting extends Row {
        @Convert(converter = Joining.class)
        List<String> words;

        @Column(nullable = false, length = 2)
        Locale spoken;

        @Column(nullable = false, length = 6)
        ZoneId region;

        @Column(nullable = false, length = 30)
        URL home;

        @Column(nullable = false)
        @Generated(writable = true)
        Instant touched;

        @Column(nullable = false)
        @JdbcTypeCode(SqlTypes.JSON)
        ObjectNode tree;
    }

    @Entity(name = "Branch")
    static class Branch extends Row {
        @Column(unique = true)
        String mnemonic;
    }

    @Entity(name = "Clerk")
    static class Clerk extends Row {
        @ManyToOne(optional = false)
        @JoinColumn(referencedColumnName = "mnemonic")
        Branch branch;
    }

    @Test
    void anInitialiserOnAGeneratedIdIsNotTakenForASavedRow() {
        assertThat(added(() -> factories.of(Ticket.class).create(2))).isEqualTo(Map.of("ticket", 2L));
    }

    @Test
    void aHollowEntityFromAnInitialiserIsReplaced() {
        assertThat(factories.create(Holder.class).wallet.pin).isNotBlank();
    }

    @Test
    void aChildCountsTowardsTheSizeThatItsParentNeeds() {
        assertThat(added(() -> factories.create(Track.class))).isEqualTo(Map.of("album", 1L, "track", 1L));
    }

    @Test
    void whatAHashCodeReadsIsFilled() {
        Jar jar = factories.create(Jar.class);
        assertThat(jar.shelf.jars).containsExactly(jar);
        assertThat(factories.of(Shelf.class).many("jars", 1).create().jars).hasSize(1);
    }

    @Test
    void aChildThatHashesItsIdJoinsItsParentOnceSaved() {
        Tin tin = factories.create(Tin.class);
        assertThat(tin.shelf.tins).containsExactly(tin);
    }

    @Test
    void valuesFitTheirConvertersAndTheTextThatTheyAreStoredAs() {
        assertThat(factories.of(Setting.class).create(20)).allSatisfy(setting -> {
            assertThat(setting.words).isNotEmpty();
            assertThat(setting.touched).isNotNull();
        });
    }

    @Test
    void aColumnThatRelationsReferToIsFilled() {
        Clerk clerk = factories.create(Clerk.class);
        rolledBack(() -> assertThat(factories.reload(clerk).branch.mnemonic).isEqualTo(clerk.branch.mnemonic));
    }
}
