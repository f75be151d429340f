package com.example.shop.order;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import java.math.BigDecimal;
import java.util.List;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
class OrderController {
    private final OrderRepository orders;
    private final Checkout checkout;

    OrderController(OrderRepository orders, Checkout checkout) {
        this.orders = orders;
        this.checkout = checkout;
    }

    @GetMapping("/orders")
    @Transactional(readOnly = true)
    List<View> all() {
        return orders.findAll().stream()
                .map(order -> new View(
                        order.getId(),
                        order.getCustomer().getName(),
                        order.getStatus(),
                        order.getLines().size(),
                        order.subtotal(),
                        checkout.shipping(order)))
                .toList();
    }

    @PostMapping("/orders/{id}/payment")
    Receipt pay(@PathVariable long id, @RequestBody @Valid Card card) {
        return new Receipt(checkout.payByCard(id, card.lastDigits()).getAmount());
    }

    record View(long id, String customer, Order.Status status, int lines, BigDecimal subtotal, BigDecimal shipping) {}

    record Card(@NotNull @Pattern(regexp = "\\d{4}") String lastDigits) {}

    record Receipt(BigDecimal amount) {}
}
