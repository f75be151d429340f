package com.example.shop.order;

import com.example.shop.Audited;
import com.example.shop.customer.Customer;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.Table;
import jakarta.validation.constraints.NotNull;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "orders")
public class Order extends Audited {

    public enum Status {
        OPEN,
        PAID
    }

    @ManyToOne(optional = false, fetch = FetchType.LAZY)
    private Customer customer;

    @NotNull
    @Enumerated(EnumType.STRING)
    private Status status = Status.OPEN;

    @OneToMany(mappedBy = "order", cascade = CascadeType.ALL, orphanRemoval = true)
    private List<OrderLine> lines = new ArrayList<>();

    @OneToOne(cascade = CascadeType.ALL)
    private @Nullable Payment payment;

    protected Order() {}

    public BigDecimal subtotal() {
        return lines.stream().map(OrderLine::total).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    void pay(Payment received) {
        payment = received;
        status = Status.PAID;
    }

    public Customer getCustomer() {
        return customer;
    }

    public Status getStatus() {
        return status;
    }

    public List<OrderLine> getLines() {
        return lines;
    }

    public @Nullable Payment getPayment() {
        return payment;
    }
}
