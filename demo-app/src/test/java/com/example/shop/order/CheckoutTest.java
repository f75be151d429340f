package com.example.shop.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.example.shop.catalog.Product;
import com.example.shop.customer.Customer;
import dev.factories.Factories;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.transaction.annotation.Transactional;

@SpringBootTest
@Transactional
class CheckoutTest {
    @Autowired
    Factories factories;

    @Autowired
    Checkout checkout;

    @Test
    void vipShipsFree() {
        Customer vip = factories.create(Customer.class, "vip");
        Order order = factories
                .of(Order.class)
                .with(Order::getCustomer, vip)
                .many(Order::getLines, 2)
                .create();

        assertThat(checkout.shipping(order)).isZero();
    }

    @Test
    void aSmallOrderPaysForShipping() {
        Order order =
                orderOf(2, factories.of(Product.class).with("price", "10.00").create());

        assertThat(checkout.payByCard(order.getId(), "4242").getAmount()).isEqualByComparingTo("24.90");
        assertThat(factories.reload(order).getStatus()).isEqualTo(Order.Status.PAID);
    }

    @Test
    void payingTakesFromTheStock() {
        Product product = factories.of(Product.class).with(Product::getStock, 5).create();

        checkout.payByCard(orderOf(2, product).getId(), "4242");

        assertThat(factories.reload(product).getStock()).isEqualTo(3);
    }

    @Test
    void aSoldOutProductCannotBeBought() {
        Order order = orderOf(1, factories.create(Product.class, "sold-out"));

        assertThatThrownBy(() -> checkout.payByCard(order.getId(), "4242")).hasMessageContaining("is sold out");
    }

    @Test
    void anOrderIsPaidOnce() {
        Order paid = factories.create(Order.class, "paid");

        assertThatThrownBy(() -> checkout.payByCard(paid.getId(), "4242")).hasMessageContaining("nothing to pay");
    }

    private Order orderOf(int quantity, Product product) {
        return factories
                .of(Order.class)
                .many(Order::getLines, 1, line -> line.with(OrderLine::getQuantity, quantity))
                .reusing(product)
                .create();
    }
}
