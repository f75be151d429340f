package com.example.shop.order;

import com.example.shop.customer.Tier;
import java.math.BigDecimal;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.ResponseStatus;

/** Prices an order, reserves its stock and takes the payment. */
@Service
public class Checkout {
    private static final BigDecimal SHIPPING = new BigDecimal("4.90");
    private static final BigDecimal FREE_SHIPPING_FROM = new BigDecimal("100");

    private final OrderRepository orders;

    Checkout(OrderRepository orders) {
        this.orders = orders;
    }

    /** Gold customers ship free, and so do large orders. */
    public BigDecimal shipping(Order order) {
        boolean free =
                order.getCustomer().getTier() == Tier.GOLD || order.subtotal().compareTo(FREE_SHIPPING_FROM) >= 0;
        return free ? BigDecimal.ZERO : SHIPPING;
    }

    @Transactional
    public Payment payByCard(long orderId, String lastDigits) {
        Order order = orders.findById(orderId).orElseThrow(() -> new Refused("There is no order " + orderId));
        if (order.getStatus() == Order.Status.PAID || order.getLines().isEmpty()) {
            throw new Refused("Order " + orderId + " has nothing to pay");
        }
        for (OrderLine line : order.getLines()) {
            if (!line.getProduct().reserve(line.getQuantity())) {
                throw new Refused(line.getProduct().getName() + " is sold out");
            }
        }
        Payment payment = new CardPayment(order.subtotal().add(shipping(order)), lastDigits);
        order.pay(payment);
        return payment;
    }

    @ResponseStatus(HttpStatus.CONFLICT)
    public static final class Refused extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Refused(String reason) {
            super(reason);
        }
    }
}
