package com.example.shop;

import static dev.factories.Generators.between;
import static dev.factories.Generators.firstName;
import static dev.factories.Generators.money;
import static dev.factories.Generators.regex;
import static dev.factories.Generators.stored;
import static dev.factories.Generators.template;
import static dev.factories.Generators.weighted;
import static dev.factories.JsonRule.omitNull;
import static dev.factories.JsonRule.snakeCase;
import static org.assertj.core.api.Assertions.assertThat;

import com.example.shop.catalog.Product;
import com.example.shop.customer.Address;
import com.example.shop.customer.Customer;
import com.example.shop.customer.Tier;
import com.example.shop.dev.CustomerFactory;
import com.example.shop.order.BankTransfer;
import com.example.shop.order.Order;
import com.example.shop.order.OrderLine;
import dev.factories.Definition;
import dev.factories.Dictionary;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.FactoryException;
import dev.factories.Population;
import dev.factories.Sequence;
import dev.factories.spi.CallListener;
import dev.factories.spi.FailureKind;
import dev.factories.spi.ValueRule;
import dev.factories.test.Created;
import dev.factories.test.LintTests;
import dev.factories.test.StandaloneFactories;
import dev.factories.test.WithScenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.transaction.annotation.Transactional;

/** Runs the manual's examples, and fails if the manual prints Java that is in no test. */
@SpringBootTest
@Transactional
class ManualTest {
    @Autowired
    Factories factories;

    @TestConfiguration
    static class Rules {
        @Bean
        ValueRule addresses() {
            ValueRule oslo = ValueRule.forType(Address.class, c -> new Address("Storgata " + c.n(), "Oslo", "0150"));
            return oslo;
        }
    }

    @Test
    void standalone() {
        Factories factories = StandaloneFactories.of(new CustomerFactory());

        assertThat(factories.build(Customer.class).getLogin()).isEqualTo("customer1");
    }

    @Test
    void listener() {
        Map<String, Integer> made = new HashMap<>();
        CallListener counter = call -> made.merge(call.factory(), call.objects().size(), Integer::sum);

        StandaloneFactories.using(counter).of(Address.class).build(3);

        assertThat(made).containsExactly(Map.entry("address", 3));
    }

    @Test
    void kinds() {
        boolean callersMistake = false;
        try {
            factories.of(Customer.class).with("tier", "tin").build();
        } catch (FactoryException failure) {
            callersMistake = failure.getKind() == FailureKind.INPUT;
        }

        assertThat(callersMistake).isTrue();
    }

    @Test
    void layers() {
        Customer customer = factories
                .of(Customer.class)
                .with("tier", "gold")
                .with("address.city", "Oslo")
                .with(Map.of("address", Map.of("postcode", "0150")))
                .build();

        assertThat(customer)
                .extracting("tier", "address.city", "address.postcode")
                .containsExactly(Tier.GOLD, "Oslo", "0150");
    }

    @Test
    void params() {
        Factory<Customer> customers = factories
                .of(Customer.class)
                .param("domain", "example.com")
                .generate(Customer::getEmail, c -> c.get(Customer::getLogin) + "@" + c.get("domain", String.class))
                .trait("staff", staff -> staff.with("domain", "shop.test"));

        assertThat(customers.withTraits("staff").create().getEmail()).endsWith("@shop.test");
    }

    @Test
    void relations() {
        Order order = factories
                .of(Order.class)
                .one(Order::getCustomer, customer -> customer.withTraits("vip"))
                .many(Order::getLines, 3, line -> line.with(OrderLine::getQuantity, 2))
                .one(Order::getPayment, factories.of(BankTransfer.class))
                .create();

        assertThat(order.getLines()).extracting(OrderLine::getQuantity).containsExactly(2, 2, 2);
        assertThat(order.getCustomer().getAddress().street()).startsWith("Storgata");
    }

    @Test
    void picks() {
        Customer vip = factories.create(Customer.class, "vip");
        factories.create(Customer.class);
        List<Order> orders = factories
                .of(Order.class)
                .generate(
                        Order::getCustomer,
                        stored(Customer.class)
                                .where(Customer::getTier, Tier.GOLD)
                                .evenly())
                .create(4);
        assertThat(orders).extracting(Order::getCustomer).containsOnly(vip);
    }

    @Test
    @WithScenario(value = "shop", params = "regulars=2")
    void findsTheScenariosRecords() {
        Customer ada = factories.labelled("ada", Customer.class);
        Order second = factories.of(Order.class).made().get(1);

        assertThat(factories.reload(ada).getOrders()).hasSize(1);
        assertThat(second.getCustomer()).isEqualTo(factories.labelled("regulars[0]", Customer.class));
    }

    @Test
    void generators() {
        Factory<Product> products = factories
                .of(Product.class)
                .generate(Product::getSku, template("KIT-{n:4}"))
                .generate(Product::getPrice, money(5, 80))
                .generate(Product::getStock, weighted(Map.of(0, 1, 100, 9)));
        assertThat(products.create(3)).allMatch(product -> product.getSku().startsWith("KIT-"));
    }

    @Test
    void sequencesAndDictionaries() {
        Sequence<String> skus = Sequence.named("sku").startingAt(5000).step(10).format(n -> "ABC-" + n);
        Product product =
                factories.of(Product.class).generate(Product::getSku, skus).create();
        String next = skus.in(factories).peek();
        assertThat(List.of(product.getSku(), next)).containsExactly("ABC-5000", "ABC-5010");

        Dictionary<String> postcodes = Dictionary.named("postcodes", regex("\\d{4}"));
        postcodes.in(factories).put("Oslo", "0150");
        Factory<Customer> customers =
                factories.of(Customer.class).generate("address.postcode", postcodes.keyedBy("city"));
        assertThat(customers.with("address.city", "Oslo").create().getAddress().postcode())
                .isEqualTo("0150");
    }

    record Customers(Factory<Customer> factory) {
        Customers vip() {
            return new Customers(factory.withTraits("vip"));
        }

        Customers withOrders(int count) {
            return new Customers(factory.many(Customer::getOrders, count));
        }

        Customer create() {
            return factory.create();
        }
    }

    @Test
    void aFluentClass() {
        Customers customers = new Customers(factories.of(Customer.class));
        assertThat(customers.vip().withOrders(3).create().getOrders()).hasSize(3);
    }

    @FactoryDefinition("signup")
    static class SignupFactory implements Definition<Map<String, Object>> {
        @Override
        public Factory<Map<String, Object>> define(Factory<Map<String, Object>> signup) {
            return signup.sequence("userName", n -> "user" + n)
                    .generate("email", template("{userName}@example.com"))
                    .with("address.city", "Oslo")
                    .many("pets", between(1, 3), pet -> pet.generate("name", firstName()))
                    .trait("invited", invited -> invited.with("code", "FRIEND"))
                    .inJson(snakeCase(), omitNull());
        }
    }

    @Test
    void json() {
        String body = factories
                .map("signup")
                .withTraits("invited")
                .with("address.city", "Rome")
                .json();
        assertThat(body).contains("\"user_name\":\"user", "Rome", "FRIEND");
        assertThat(factories.of(Product.class).with("name", "Pan").json()).contains("\"name\":\"Pan\"");
    }

    @TestFactory
    Stream<DynamicTest> lint() {
        return LintTests.of(factories);
    }

    @Test
    void shipsFree(@Created("vip") Customer customer, @Created(count = 3) List<Product> products) {
        assertThat(customer.getTier()).isEqualTo(Tier.GOLD);
        assertThat(products).hasSize(3);
    }

    @Test
    void inserts() {
        long inserted = factories
                .of(Order.class)
                .many(Order::getLines, 2)
                .insert(300, progress -> System.out.println(progress.remaining()));
        assertThat(inserted).isEqualTo(300);
    }

    @Test
    void populates() {
        Population shop = factories.population().rows(20).rows(Product.class, 8).except("payment");
        System.out.println(shop.explain());
        Population.Result result = shop.insert();

        assertThat(result.skipped()).isEmpty();
        assertThat(result.created())
                .containsEntry("customer", 20L)
                .containsEntry("product", 8L)
                .containsKeys("order", "order-line");
    }

    @Test
    void tables() {
        Map<String, Object> row =
                factories.table("order_line").with("quantity", 2).create();
        assertThat(row).containsKeys("id", "order_id", "product_id");
    }

    @Test
    void everyJavaExampleIsCodeThatRuns() throws IOException {
        String sources = withoutSpace(read("src") + read("../factory-autoconfigure/src/test"));
        List<String> examples = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(read("../README.md") + read("../docs"))
                .results()
                .map(example -> example.group(1))
                .toList();

        assertThat(examples).isNotEmpty().allMatch(example -> sources.contains(withoutSpace(example)));
    }

    private static String read(String root) throws IOException {
        StringBuilder text = new StringBuilder();
        try (Stream<Path> files = Files.walk(Path.of(root))) {
            for (Path file : files.filter(path -> path.toString().matches(".*\\.(java|md)"))
                    .toList()) {
                text.append(Files.readString(file));
            }
        }
        return text.toString();
    }

    private static String withoutSpace(String code) {
        return code.replaceAll("\\s", "");
    }
}
