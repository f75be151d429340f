package com.example.shop;

import static dev.factories.Generators.stored;
import static org.assertj.core.api.Assertions.assertThat;

import com.example.shop.customer.Address;
import com.example.shop.customer.Customer;
import com.example.shop.customer.Tier;
import com.example.shop.dev.CustomerFactory;
import com.example.shop.order.BankTransfer;
import com.example.shop.order.Order;
import com.example.shop.order.OrderLine;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.spi.ValueRule;
import dev.factories.test.StandaloneFactories;
import dev.factories.test.WithScenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.transaction.annotation.Transactional;

/** Runs the manual's examples, and fails if the manual prints Java that is not in the demo's sources. */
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
    void everyJavaExampleIsCodeThatRuns() throws IOException {
        String sources = withoutSpace(read("src"));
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
