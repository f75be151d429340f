package com.example.shop.dev;

import com.example.shop.customer.Customer;
import com.example.shop.customer.Tier;
import dev.factories.Definition;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;

@FactoryDefinition
public class CustomerFactory implements Definition<Customer> {
    @Override
    public Factory<Customer> define(Factory<Customer> customer) {
        return customer.sequence(Customer::getLogin, n -> "customer" + n)
                .generate(Customer::getEmail, c -> c.get(Customer::getLogin) + "@example.com")
                .trait("vip", vip -> vip.with(Customer::getTier, Tier.GOLD))
                .trait("regular", regular -> regular.many(Customer::getOrders, 3));
    }
}
