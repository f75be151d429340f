package com.example.shop.dev;

import com.example.shop.order.CardPayment;
import com.example.shop.order.Order;
import com.example.shop.order.OrderLine;
import dev.factories.Definition;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import java.math.BigDecimal;

@FactoryDefinition
class OrderFactory implements Definition<Order> {
    @Override
    public Factory<Order> define(Factory<Order> order) {
        return order.many(Order::getLines, 1).trait("paid", OrderFactory::paid);
    }

    private static Factory<Order> paid(Factory<Order> order) {
        return order.with(Order::getStatus, Order.Status.PAID).generate(Order::getPayment, c -> {
            BigDecimal amount =
                    c.get(Order::getLines).stream().map(OrderLine::total).reduce(BigDecimal.ZERO, BigDecimal::add);
            return c.factories()
                    .of(CardPayment.class)
                    .with(CardPayment::getAmount, amount)
                    .build();
        });
    }
}
