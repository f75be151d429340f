package com.example.shop.catalog;

import java.math.BigDecimal;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ProductController {
    private final ProductRepository products;

    ProductController(ProductRepository products) {
        this.products = products;
    }

    @GetMapping("/products")
    List<View> inStock() {
        return products.findByStockGreaterThanOrderByName(0).stream()
                .map(View::of)
                .toList();
    }

    record View(long id, String sku, String name, BigDecimal price, List<String> tags) {
        static View of(Product product) {
            return new View(
                    product.getId(),
                    product.getSku(),
                    product.getName(),
                    product.getPrice(),
                    product.getTags().stream().map(Tag::getName).sorted().toList());
        }
    }
}
