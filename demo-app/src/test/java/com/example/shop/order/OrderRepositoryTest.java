package com.example.shop.order;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.shop.customer.Customer;
import dev.factories.Definition;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.test.WithScenario;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

@DataJpaTest
class OrderRepositoryTest {
    @Autowired
    Factories factories;

    @Autowired
    OrderRepository orders;

    /** Nested in a test, a definition is for that test alone. */
    @FactoryDefinition
    static class Transfers implements Definition<BankTransfer> {
        @Override
        public Factory<BankTransfer> define(Factory<BankTransfer> transfer) {
            return transfer.with(BankTransfer::getIban, "NO9386011117947");
        }
    }

    @Test
    void findsACustomersOrdersByStatus() {
        Customer customer = factories.create(Customer.class, "regular");
        Order paid = factories
                .of(Order.class)
                .withTraits("paid")
                .with(Order::getCustomer, customer)
                .create();

        assertThat(orders.findByCustomerAndStatus(customer, Order.Status.PAID)).containsExactly(paid);
        assertThat(orders.findByCustomerAndStatus(customer, Order.Status.OPEN)).hasSize(3);
    }

    @Test
    @WithScenario("shop")
    void scenariosWorkInASlice() {
        assertThat(orders.findByCustomerAndStatus(factories.labelled("ada", Customer.class), Order.Status.PAID))
                .hasSize(1);
    }

    @Test
    void anOrderKeepsItsKindOfPayment() {
        Order order = factories
                .of(Order.class)
                .one(Order::getPayment, factories.of(BankTransfer.class))
                .create();

        assertThat(factories.reload(order).getPayment()).extracting("iban").isEqualTo("NO9386011117947");
    }

    @Test
    @Transactional(propagation = Propagation.NOT_SUPPORTED)
    void worksWithoutATestTransaction() {
        Order order = factories.create(Order.class);

        assertThat(orders.existsById(order.getId())).isTrue();
    }
}
