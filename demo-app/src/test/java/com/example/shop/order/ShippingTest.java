package com.example.shop.order;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.shop.dev.CustomerFactory;
import dev.factories.Factories;
import dev.factories.test.StandaloneFactories;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

/** A plain unit test: no Spring context, no database. */
class ShippingTest {
    private final Factories factories = StandaloneFactories.of(new CustomerFactory(), new BulkOrderFactory());

    @Test
    void aBulkOrderIsLargeEnoughToShipFree() {
        Order order = factories.of("bulk-order", Order.class).build();

        assertThat(order.subtotal()).isGreaterThan(new BigDecimal("100"));
        assertThat(order.getCustomer().getEmail()).isEqualTo("customer1@example.com");
    }
}
