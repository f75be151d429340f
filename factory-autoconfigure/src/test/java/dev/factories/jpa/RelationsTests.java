package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Factory;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import dev.factories.test.StandaloneFactories;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.PrePersist;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RelationsTests extends JpaTest {
    @Entity(name = "Shop")
    static class Shop extends Row {
        String name;
    }

    @Entity(name = "Customer")
    static class Customer extends Row {
        String name;

        @ManyToOne(optional = false, fetch = FetchType.LAZY)
        Shop shop;

        @OneToMany(mappedBy = "customer")
        List<Sale> sales = new ArrayList<>();

        @OneToOne(mappedBy = "customer")
        Card card;

        @ManyToMany(mappedBy = "members")
        Set<Club> clubs = new HashSet<>();
    }

    @Entity(name = "Club")
    static class Club extends Row {
        @ManyToMany
        List<Customer> members = new ArrayList<>();
    }

    @Entity(name = "Card")
    static class Card extends Row {
        @OneToOne(optional = false, cascade = CascadeType.ALL)
        Customer customer;
    }

    @Entity(name = "Warehouse")
    static class Warehouse extends Row {
        @ManyToOne(optional = false)
        Shop shop;
    }

    @Entity(name = "Product")
    static class Product extends Row {
        @ManyToOne(optional = false)
        Shop shop;
    }

    @Entity(name = "Sale")
    static class Sale extends Row {
        @ManyToOne(optional = false)
        Warehouse warehouse;

        @ManyToOne(optional = false)
        Customer customer;

        @ManyToOne
        Customer referrer;

        String reference;
        int linesAtInsert;

        @OneToMany(mappedBy = "sale", cascade = CascadeType.ALL)
        Set<Line> lines = new HashSet<>();

        @PrePersist
        void countLines() {
            linesAtInsert = lines.size();
        }
    }

    @Entity(name = "Line")
    static class Line extends Row {
        @ManyToOne(optional = false)
        Sale sale;

        @ManyToOne(optional = false)
        Product product;
    }

    @Entity(name = "Transfer")
    static class Transfer extends Row {
        @ManyToOne(optional = false)
        Warehouse source;

        @ManyToOne(optional = false)
        Warehouse target;
    }

    @Entity(name = "Album")
    static class Album extends Row {
        @OneToMany(mappedBy = "album", cascade = CascadeType.ALL)
        Set<Photo> photos = new HashSet<>();
    }

    @Entity(name = "Photo")
    static final class Photo extends Row {
        @ManyToOne
        Album album;

        @Override
        public boolean equals(Object other) {
            return other instanceof Photo photo && Objects.equals(id, photo.id);
        }

        @Override
        public int hashCode() {
            return Objects.hashCode(id);
        }
    }

    @Test
    void buildWritesNoRowEvenForARequiredRelation() {
        assertThat(added(() -> {
                    Sale sale = factories.build(Sale.class);
                    assertThat(sale.customer.id).isNull();
                    assertThat(sale.customer.sales).containsExactly(sale);
                }))
                .isEmpty();
    }

    @Test
    void stubMakesUpIdsThroughoutTheGraph() {
        assertThat(added(() -> assertThat(factories.stub(Line.class))
                        .extracting("id", "sale.id", "sale.customer.shop.id")
                        .doesNotContainNull()))
                .isEmpty();
    }

    @Test
    void attributesFollowNoRelation() {
        assertThat(factories.of(Customer.class).attributes()).containsOnlyKeys("name");
    }

    @Test
    void diamondsCloseAndOptionalRelationsStayUnset() {
        assertThat(added(() -> factories.create(Sale.class)))
                .isEqualTo(Map.of("sale", 1L, "customer", 1L, "warehouse", 1L, "shop", 1L));
    }

    @Test
    void rootsShareNothing() {
        assertThat(added(() -> factories.of(Customer.class).create(2))).containsEntry("shop", 2L);
    }

    @Test
    void inferredParentsJoinThoseOfAGivenObject() {
        Customer detached = factories.reload(factories.create(Customer.class));
        assertThat(added(() -> {
                    Sale sale =
                            factories.of(Sale.class).with("customer", detached).create();
                    assertThat(sale.customer).isSameAs(detached);
                    assertThat(sale.warehouse.shop.getId()).isEqualTo(detached.shop.getId());
                }))
                .containsOnlyKeys("sale", "warehouse");
    }

    @Test
    void anObjectGivenDeepInTheGraphIsSharedToo() {
        Shop shop = factories.create(Shop.class);
        assertThat(added(() -> factories
                        .of(Sale.class)
                        .with("warehouse", Map.of())
                        .with("customer.shop", shop)
                        .create()))
                .doesNotContainKey("shop");
    }

    @Test
    void twoAttributesOfOneObjectGetDifferentObjects() {
        assertThat(added(() -> factories.create(Transfer.class)))
                .isEqualTo(Map.of("transfer", 1L, "warehouse", 2L, "shop", 1L));
    }

    @Test
    void elementsShareWithAncestorsButNotWithSiblings() {
        assertThat(added(() -> {
                    Sale sale = factories.of(Sale.class).many("lines", 5).create();
                    assertThat(sale.lines)
                            .hasSize(5)
                            .allSatisfy(line -> assertThat(line.sale).isSameAs(sale));
                    assertThat(sale.linesAtInsert).isEqualTo(5);
                }))
                .containsAllEntriesOf(Map.of("sale", 1L, "line", 5L, "product", 5L, "shop", 1L));
    }

    @Test
    void childrenAreSavedWithoutACascade() {
        assertThat(added(() -> factories
                        .of(Customer.class)
                        .many("sales", 2)
                        .one("card", card -> card)
                        .many("clubs", 2)
                        .create()))
                .containsAllEntriesOf(Map.of("customer", 1L, "sale", 2L, "card", 1L, "club", 2L, "club_members", 2L));
    }

    @Test
    void childrenThatAreEqualUntilSavedAllArrive() {
        assertThat(added(() -> assertThat(
                                factories.of(Album.class).many("photos", 3).create().photos)
                        .hasSize(3)))
                .containsEntry("photo", 3L);
    }

    @Test
    void theCallersObjectBeatsAnIdFromATraitAndNoOtherIsMade() {
        Shop shop = factories.create(Shop.class);
        Factory<Product> products = factories
                .of(Product.class)
                .trait("elsewhere", t -> t.with("shop.id", 987654))
                .withTraits("elsewhere");
        assertThat(added(() ->
                        assertThat(products.with("shop", shop).create().shop).isSameAs(shop)))
                .containsOnlyKeys("product");
    }

    @Test
    void anIdLinksToItsRow() {
        Shop shop = factories.create(Shop.class);
        assertThat(added(() -> assertThat(factories
                                .of(Product.class)
                                .with("shop.id", shop.id)
                                .create(50))
                        .allMatch(product -> product.shop.id.equals(shop.id))))
                .isEqualTo(Map.of("product", 50L));
    }

    @Test
    void anIdMustExistAndMatchWhatIsSaidBesideIt() {
        Shop shop = factories.create(Shop.class);
        assertThatThrownBy(factories.of(Product.class).with("shop.id", 987654)::create)
                .hasMessageContaining("There is no Shop with id 987654");
        assertThatThrownBy(factories.of(Product.class).with("shop", Map.of("id", shop.id, "name", "Other"))::create)
                .hasMessageContainingAll("name", "not \"Other\"");
    }

    @Test
    void reusingBeatsInferenceAndWithBeatsReusing() {
        List<Shop> shops = factories.of(Shop.class).create(2);
        assertThat(added(() -> factories.of(Line.class).reusing(shops.get(0)).create()))
                .doesNotContainKey("shop");
        assertThat(factories
                        .of(Product.class)
                        .with("shop", shops.get(1))
                        .reusing(shops.get(0))
                        .create()
                        .shop)
                .isSameAs(shops.get(1));
        assertThat(factories.of(Product.class).reusing(shops).create(2))
                .extracting("shop")
                .isEqualTo(shops);
    }

    @Test
    void aDetachedObjectSurvivesACascade() {
        Customer customer = factories.create(Customer.class);
        assertThat(added(() -> assertThat(factories
                                .of(Card.class)
                                .with("customer", customer)
                                .create()
                                .customer)
                        .isSameAs(customer)))
                .containsOnlyKeys("card");
    }

    @Test
    void aProxyIsLinked() {
        Customer customer = factories.create(Customer.class);
        rolledBack(() -> assertThat(added(() -> factories
                        .of(Sale.class)
                        .with("customer", entityManager.getReference(Customer.class, customer.id))
                        .create()))
                .containsOnlyKeys("sale", "warehouse"));
    }

    @Test
    void aSavedParentGainsItsChildOnlyUnderCreateAndOnlyIfLoaded() {
        Customer customer = factories.create(Customer.class);
        Factory<Sale> sales = factories.of(Sale.class).with("customer", customer);
        sales.build();
        Sale created = sales.create();
        assertThat(customer.sales).containsExactly(created);
        Customer unloaded = factories.reload(customer);
        sales.with("customer", unloaded).create();
        assertThat(org.hibernate.Hibernate.isInitialized(unloaded.sales)).isFalse();
    }

    @Test
    void aSavedObjectOnTheOwningSideIsLinked() {
        Club club = factories.reload(factories.create(Club.class));
        assertThat(added(() -> factories
                        .of(Customer.class)
                        .with("clubs", List.of(club))
                        .create()))
                .containsEntry("club_members", 1L)
                .doesNotContainKey("club");
    }

    @Test
    void aBuiltObjectThatIsPassedInIsSavedWithItsGraph() {
        Customer built = factories.build(Customer.class);
        assertThat(added(() -> factories.of(Sale.class).with("customer", built).create()))
                .containsAllEntriesOf(Map.of("customer", 1L, "shop", 1L));
        assertThat(built.sales).hasSize(1);
    }

    @Test
    void aPathToARelationsIdIsResolvedOnceThatIsSaved() {
        Sale sale = factories
                .of(Sale.class)
                .generate("reference", c -> "C" + c.get("customer.id", Long.class))
                .create();
        assertThat(factories.reload(sale).reference).isEqualTo("C" + sale.customer.id);
    }

    @Test
    void entitiesBuildWithoutAnyContext() {
        Sale sale = StandaloneFactories.of().of(Sale.class).many("lines", 2).build();
        assertThat(sale).extracting("id", "referrer").containsOnlyNulls();
        assertThat(sale.lines)
                .hasSize(2)
                .allSatisfy(line -> assertThat(line.sale).isSameAs(sale));
    }
}
