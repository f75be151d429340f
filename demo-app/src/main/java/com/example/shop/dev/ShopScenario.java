package com.example.shop.dev;

import com.example.shop.catalog.Product;
import com.example.shop.customer.Customer;
import com.example.shop.order.Order;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.Scenario;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Component;

/** Customers with orders, for the products of the catalog's seed file. */
@Component
class ShopScenario implements Scenario {
    @Override
    public List<String> dependsOn() {
        return List.of("catalog");
    }

    @Override
    public Map<String, ?> params() {
        return Map.of("regulars", 3);
    }

    @Override
    public Map<String, Map<String, ?>> presets() {
        return Map.of("large", Map.of("regulars", 50));
    }

    @Override
    public void run(Factories factories, Params params) {
        List<Product> products = factories.allLabelled("products", Product.class);
        Factory<Customer> customers = factories.of(Customer.class).reusing(products);
        factories.label("regulars", customers.withTraits("regular").create(params.get("regulars", Integer.class)));

        Customer ada = customers
                .withTraits("vip")
                .with(Customer::getName, "Ada Lovelace")
                .create();
        factories
                .of(Order.class)
                .withTraits("paid")
                .reusing(ada, products)
                .many(Order::getLines, 2)
                .create();
        factories.label("ada", ada);
    }
}
