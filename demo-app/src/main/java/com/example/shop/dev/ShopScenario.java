package com.example.shop.dev;

import com.example.shop.catalog.Product;
import com.example.shop.customer.Customer;
import com.example.shop.order.Order;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.Scenario;
import java.util.List;
import org.springframework.stereotype.Component;

/** What the shop holds when it starts under the dev profile. */
@Component
class ShopScenario implements Scenario {
    @Override
    public void run(Factories factories) {
        List<Product> products =
                factories.of(Product.class).withTraits("tagged").create(8);
        Factory<Customer> customers = factories.of(Customer.class).reusing(products);
        customers.withTraits("regular").create(3);
        Customer vip = customers
                .withTraits("vip")
                .with(Customer::getName, "Ada Lovelace")
                .create();
        factories
                .of(Order.class)
                .withTraits("paid")
                .reusing(vip, products)
                .many(Order::getLines, 2)
                .create();
    }
}
