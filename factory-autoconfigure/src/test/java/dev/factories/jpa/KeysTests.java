package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.factories.Factory;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.io.Serializable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

class KeysTests extends JpaTest {
    enum Region {
        NORTH,
        SOUTH,
        EAST
    }

    @Entity(name = "BySequence")
    static class BySequence {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE)
        long id;
    }

    @Entity(name = "ByUuid")
    static class ByUuid {
        @Id
        @GeneratedValue
        UUID id;
    }

    @org.hibernate.annotations.IdGeneratorType(Ticketing.class)
    @Retention(RetentionPolicy.RUNTIME)
    @interface Ticket {}

    public static class Ticketing implements org.hibernate.id.IdentifierGenerator {
        @Override
        public Object generate(org.hibernate.engine.spi.SharedSessionContractImplementor session, Object owner) {
            return "T-" + UUID.randomUUID();
        }
    }

    @Entity(name = "ByGenerator")
    static class ByGenerator {
        @Id
        @Ticket
        String id;
    }

    @Entity(name = "ByNumber")
    static class ByNumber {
        @Id
        int id;
    }

    @Entity(name = "ByEnum")
    static class ByEnum {
        @Id
        @Enumerated(EnumType.STRING)
        Region id;
    }

    @Entity(name = "Tenant")
    static class Tenant extends Row {}

    @Entity(name = "Realm")
    static class Realm {
        @Id
        @Column(length = 8)
        String code;
    }

    @Entity(name = "Client")
    static class Client extends Row {
        @ManyToOne(optional = false)
        Realm realm;
    }

    @Entity(name = "Profile")
    static class Profile {
        @Id
        Long id;

        @MapsId
        @OneToOne
        Tenant tenant;
    }

    @Embeddable
    record InvoiceKey(Long tenantId, int serial) implements Serializable {}

    @Entity(name = "Invoice")
    static class Invoice {
        @EmbeddedId
        InvoiceKey id;

        @ManyToOne
        @JoinColumn(name = "tenantId", insertable = false, updatable = false)
        Tenant tenant;

        @OneToMany(mappedBy = "invoice", cascade = CascadeType.ALL)
        List<InvoiceLine> lines = new ArrayList<>();
    }

    @lombok.Data
    static class LineKey implements Serializable {
        InvoiceKey invoice;
        int place;
    }

    @Entity(name = "InvoiceLine")
    @IdClass(LineKey.class)
    static class InvoiceLine {
        @Id
        @ManyToOne
        Invoice invoice;

        @Id
        int place;
    }

    @Entity(name = "Team")
    static class Team extends Row {
        @OneToMany(mappedBy = "id.team")
        List<Membership> memberships = new ArrayList<>();
    }

    @Embeddable
    @lombok.EqualsAndHashCode
    static class MembershipKey implements Serializable {
        @ManyToOne
        Team team;

        @ManyToOne
        Tenant tenant;
    }

    @Entity(name = "Membership")
    static class Membership {
        @EmbeddedId
        MembershipKey id;
    }

    @Entity(name = "Folder")
    static class Folder extends Row {
        @OneToMany(mappedBy = "folder", cascade = CascadeType.ALL)
        List<Sheet> sheets = new ArrayList<>();
    }

    @Entity(name = "Sheet")
    static class Sheet extends Row {
        @Column(name = "folder_id", nullable = false)
        Long folderId;

        @ManyToOne
        @JoinColumn(name = "folder_id", insertable = false, updatable = false)
        Folder folder;
    }

    @Entity(name = "Cart")
    static class Cart extends Row {
        @OneToMany
        @JoinColumn(name = "cart_id", nullable = false)
        List<CartItem> items = new ArrayList<>();
    }

    @Entity(name = "CartItem")
    static class CartItem extends Row {}

    @ParameterizedTest
    @org.junit.jupiter.params.provider.ValueSource(
            classes = {
                BySequence.class,
                ByUuid.class,
                ByGenerator.class,
                ByNumber.class,
                ByEnum.class,
                Realm.class,
                Profile.class,
                Invoice.class,
                InvoiceLine.class,
                Membership.class
            })
    void everyKindOfIdIsSavedAndReloaded(Class<?> type) {
        assertThat(factories.of(type).create(3))
                .allSatisfy(saved ->
                        assertThat(factories.reload(saved)).isInstanceOf(type).isNotSameAs(saved));
    }

    @Test
    void aKeyThatContainsARelationToACompositeKeyIsSavedFromEitherSide() {
        assertThat(added(() -> factories.create(InvoiceLine.class)))
                .isEqualTo(Map.of("tenant", 1L, "invoice", 1L, "invoice_line", 1L));
        assertThat(added(() -> factories.of(Invoice.class).many("lines", 3).create()))
                .isEqualTo(Map.of("tenant", 1L, "invoice", 1L, "invoice_line", 3L));
    }

    @Test
    void aRelationInsideAnEmbeddedKeyPointsBack() {
        assertThat(added(() -> assertThat(
                                factories.of(Team.class).many("memberships", 2).create().memberships)
                        .hasSize(2)))
                .isEqualTo(Map.of("team", 1L, "membership", 2L, "tenant", 2L));
    }

    @Test
    void aPlainFieldGetsTheKeyOfTheReadOnlyRelation() {
        Sheet inferred = factories.create(Sheet.class);
        assertThat(inferred.folderId).isEqualTo(inferred.folder.id);
        assertThat(factories.of(Sheet.class).with("folder", inferred.folder).create().folderId)
                .isEqualTo(inferred.folderId);
        Folder folder = factories.of(Folder.class).many("sheets", 2).create();
        assertThat(folder.sheets).extracting("folderId").containsExactly(folder.id, folder.id);
        Sheet stub = factories.stub(Sheet.class);
        assertThat(stub.folderId).isEqualTo(stub.folder.id);
    }

    @Test
    void theRelationFollowsAPlainFieldThatIsSet() {
        Tenant tenant = factories.create(Tenant.class);
        Folder folder = factories.create(Folder.class);
        assertThat(added(() -> {
                    assertThat(factories
                                    .of(Sheet.class)
                                    .with("folderId", folder.id)
                                    .create()
                                    .folder
                                    .id)
                            .isEqualTo(folder.id);
                    assertThat(factories
                                    .of(Invoice.class)
                                    .with("id.tenantId", tenant.id)
                                    .create()
                                    .tenant
                                    .id)
                            .isEqualTo(tenant.id);
                    assertThat(factories.of(Profile.class).with("id", tenant.id).create().tenant.id)
                            .isEqualTo(tenant.id);
                }))
                .containsOnlyKeys("sheet", "invoice", "profile");
    }

    @Test
    void aDerivedIdTakesADetachedParent() {
        Tenant tenant = factories.create(Tenant.class);
        assertThat(factories.of(Profile.class).with("tenant", tenant).create().id)
                .isEqualTo(tenant.id);
    }

    @Test
    void anAssignedIdThatIsGivenForARelationIsCreatedOnce() {
        Factory<Client> clients = factories.of(Client.class).with("realm.code", "master");
        assertThat(added(() -> clients.create(3))).isEqualTo(Map.of("client", 3L, "realm", 1L));
        assertThat(added(clients::create)).containsOnlyKeys("client");
    }

    @Test
    void aChildWhoseKeyOnlyItsParentWritesGetsAParent() {
        assertThat(added(() -> factories.create(CartItem.class))).isEqualTo(Map.of("cart", 1L, "cart_item", 1L));
        assertThat(added(() -> factories.of(Cart.class).many("items", 2).create()))
                .isEqualTo(Map.of("cart", 1L, "cart_item", 2L));
    }
}
