package com.example.shop.dev;

import com.example.shop.catalog.Product;
import dev.factories.Definition;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;

@FactoryDefinition
class ProductFactory implements Definition<Product> {
    @Override
    public Factory<Product> define(Factory<Product> product) {
        return product.sequence(Product::getSku, n -> "SKU-" + (1000 + n))
                .with(Product::getStock, 100)
                .trait("sold-out", soldOut -> soldOut.with(Product::getStock, 0))
                .trait("tagged", tagged -> tagged.many(Product::getTags, 2));
    }
}
