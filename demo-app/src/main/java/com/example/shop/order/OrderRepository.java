package com.example.shop.order;

import com.example.shop.customer.Customer;
import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;

public interface OrderRepository extends JpaRepository<Order, Long> {

    List<Order> findByCustomerAndStatus(Customer customer, Order.Status status);
}
