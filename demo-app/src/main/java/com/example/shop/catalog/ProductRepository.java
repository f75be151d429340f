package com.example.shop.catalog;

import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;

public interface ProductRepository extends JpaRepository<Product, Long> {

    @org.springframework.data.jpa.repository.EntityGraph(attributePaths = "tags")
    List<Product> findByStockGreaterThanOrderByName(int stock);
}
