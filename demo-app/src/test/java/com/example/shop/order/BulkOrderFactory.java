package com.example.shop.order;

import dev.factories.Definition;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;

/** A definition in test sources is found like one in main. */
@FactoryDefinition("bulk-order")
class BulkOrderFactory implements Definition<Order> {
    @Override
    public Factory<Order> define(Factory<Order> order) {
        return order.many(Order::getLines, 4, line -> line.with(OrderLine::getQuantity, 25));
    }
}
