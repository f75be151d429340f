package com.example.shop.customer;

import java.util.List;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
class CustomerController {
    private final CustomerRepository customers;

    CustomerController(CustomerRepository customers) {
        this.customers = customers;
    }

    @GetMapping("/customers")
    List<View> all() {
        return customers.findAll().stream().map(View::of).toList();
    }

    @GetMapping("/customers/{id}")
    ResponseEntity<View> one(@PathVariable long id) {
        return ResponseEntity.of(customers.findById(id).map(View::of));
    }

    record View(long id, String name, String email, Tier tier, Address address) {
        static View of(Customer customer) {
            return new View(
                    customer.getId(),
                    customer.getName(),
                    customer.getEmail(),
                    customer.getTier(),
                    customer.getAddress());
        }
    }
}
