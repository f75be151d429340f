package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.factories.Definition;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Relations that are found from two types. */
class LinkingTests extends JpaTest {
    @Entity(name = "Shop")
    static class Shop extends Row {
        @OneToMany
        List<Client> clients = new ArrayList<>();
    }

    @Entity(name = "Client")
    static class Client extends Row {
        @OneToMany(mappedBy = "client")
        List<Sale> sales = new ArrayList<>();

        @ManyToMany
        Set<Topic> topics = new HashSet<>();

        @ManyToOne
        Client sponsor;
    }

    @Entity(name = "Sale")
    static class Sale extends Row {
        @ManyToOne
        Client client;

        @Version
        int version;
    }

    @Entity(name = "Topic")
    static class Topic extends Row {
        @ManyToMany(mappedBy = "topics")
        Set<Client> clients = new HashSet<>();
    }

    @Entity(name = "Gift")
    static class Gift extends Row {
        @ManyToOne
        Client giver;

        @ManyToOne
        Client taker;

        @ManyToOne
        Shop boughtAt;

        @ManyToOne
        Shop returnedTo;

        @ManyToOne
        @JoinColumn(updatable = false)
        Topic topic;
    }

    @FactoryDefinition
    static class Gifts implements Definition<Gift> {
        @Override
        public Factory<Gift> define(Factory<Gift> gift) {
            return gift.linkBy("boughtAt");
        }
    }

    private Long column(String column, String table, Row row) {
        return jdbc.queryForObject("select " + column + " from " + table + " where id = ?", Long.class, row.id);
    }

    @Test
    void aChainLinksSavedRowsInAndOutsideATransaction() {
        Runnable chain = () -> {
            Shop shop = factories.create(Shop.class);
            Client client = factories.create(Client.class);
            List<Sale> sales = factories.of(Sale.class).create(2);
            assertThat(added(() -> factories.link(shop, client, sales))).isEqualTo(Map.of("shop_clients", 1L));
            assertThat(shop.clients).containsExactly(client);
            assertThat(client.sales).containsExactlyElementsOf(sales);
            assertThat(sales)
                    .allMatch(sale -> sale.client == client
                            && sale.version == 1
                            && client.id.equals(column("client_id", "sale", sale)));
        };
        chain.run();
        rolledBack(chain);
    }

    @Test
    void listsLinkManyToOneOrPairwise() {
        List<Client> clients = factories.of(Client.class).create(2);
        List<Sale> sales = factories.of(Sale.class).create(2);
        factories.link(sales, clients);
        assertThat(sales)
                .map(sale -> column("client_id", "sale", sale))
                .containsExactly(clients.get(0).id, clients.get(1).id);
        Topic topic = factories.create(Topic.class);
        assertThat(added(() -> {
                    factories.link(clients, topic);
                    factories.link(topic, clients);
                }))
                .isEqualTo(Map.of("client_topics", 2L));
        assertThatThrownBy(
                        () -> factories.link(clients, factories.of(Sale.class).create(3)))
                .hasMessageContaining("2 objects to 3");
        assertThatThrownBy(() -> factories.link(sales.get(0), clients))
                .hasMessageContaining("Sale.client, which holds one");
    }

    @Test
    void builtObjectsLinkInMemory() {
        Client client = factories.build(Client.class);
        Sale sale = factories.build(Sale.class);
        assertThat(added(() -> factories.link(client, sale))).isEmpty();
        assertThat(sale.client.sales).containsExactly(sale);
        assertThatThrownBy(() -> factories.link(client, factories.create(Sale.class)))
                .hasMessageContaining("not saved");
    }

    @Test
    void whereTwoRelationsFitTheCallerOrTheDefinitionChooses() {
        Gift gift = factories.create(Gift.class);
        Client client = factories.create(Client.class);
        assertThatThrownBy(() -> factories.link(client, gift))
                .hasMessageContainingAll("Gift.giver", "Gift.taker", "linkBy");
        assertThatThrownBy(() -> factories.linkBy("takr", client, gift)).hasMessageContaining("Did you mean \"taker\"");
        factories.linkBy("taker", client, gift);
        factories.link(gift, factories.create(Shop.class));
        assertThat(column("taker_id", "gift", gift)).isEqualTo(client.id);
        assertThat(column("bought_at_id", "gift", gift)).isNotNull();
        assertThatThrownBy(() -> factories.link(gift, factories.create(Sale.class)))
                .hasMessageContaining("neither has a relation");
        assertThatThrownBy(() -> factories.link(gift, factories.create(Topic.class)))
                .hasMessageContaining("Gift.topic cannot change");
    }

    @Test
    void withinOneTypeTheFirstIsTheParentUnlessTheRelationIsNamed() {
        List<Client> clients = factories.of(Client.class).create(3);
        factories.link(clients.get(0), clients.get(1));
        factories.linkBy("sponsor", clients.get(2), clients.get(1));
        assertThat(clients).extracting("sponsor").containsExactly(null, clients.get(0), clients.get(1));
    }

    @Test
    void aNewObjectIsLinkedAsItIsMade() {
        Shop shop = factories.create(Shop.class);
        List<Sale> sales = factories.of(Sale.class).create(2);
        assertThat(added(() -> {
                    Client client = factories
                            .of(Client.class)
                            .linkedTo(shop, sales, factories.create(Topic.class))
                            .create();
                    assertThat(column("client_id", "sale", sales.get(1))).isEqualTo(client.id);
                }))
                .isEqualTo(Map.of("client", 1L, "topic", 1L, "shop_clients", 1L, "client_topics", 1L));
        List<Client> clients = factories.of(Client.class).create(2);
        assertThat(factories.of(Sale.class).linkedTo(clients).create(2))
                .extracting("client")
                .isEqualTo(clients);
    }

    @Test
    void oneChildIsRefusedForSeveralParentsOfACall() {
        Client client = factories.create(Client.class);
        Sale sale = factories.create(Sale.class);
        Factory<Shop> shops = factories.of(Shop.class);
        assertThatThrownBy(() -> shops.linkedTo(client).create(2)).hasMessageContainingAll("Shop.clients", "only one");
        assertThatThrownBy(() -> factories
                        .of(Client.class)
                        .with("sales", List.of(sale.id))
                        .insert(2))
                .hasMessageContainingAll("Client.sales", "only one");
        assertThatThrownBy(() -> factories
                        .of(Client.class)
                        .generate("sales", c -> c.index() % 25 == 0 ? List.of(sale) : List.of())
                        .insert(26))
                .hasMessageContainingAll("20 of 26", "only one");
    }

    @Test
    void aLinkThatOnlyTheParentKnowsHoldsOneRowAndIsPartOfASearch() {
        List<Shop> shops = factories.of(Shop.class).create(2);
        Factory<Client> clients = factories.of(Client.class);
        assertThatThrownBy(() -> clients.linkedTo(shops.get(0), shops.get(1)).create())
                .hasMessageContaining("only one");
        Client first = clients.linkedTo(shops.get(1)).linkedTo(shops.get(0)).create();
        Client second = clients.linkedTo(shops.get(1)).findOrCreate();
        assertThat(second.id).isNotEqualTo(first.id);
        assertThat(clients.linkedTo(shops.get(1)).findOrCreate().id).isEqualTo(second.id);
        assertThat(clients.linkedTo(shops.get(0)).stored()).extracting("id").containsExactly(first.id);
    }
}
