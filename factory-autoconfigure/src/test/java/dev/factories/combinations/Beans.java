package dev.factories.combinations;

import jakarta.validation.constraints.Size;
import java.util.List;

/** Each {@link Kind} as a bean. */
final class Beans {
    abstract static class Labelled {
        public String label;
        public String spare = "initial";
    }

    static class Shop extends Labelled {}

    static class Coupon extends Labelled {}

    static class Product extends Labelled {}

    static class Customer extends Labelled {
        public Shop shop;
    }

    static class Line extends Labelled {
        public Product product;
    }

    static class Purchase extends Labelled {
        public Customer customer;
        public Coupon coupon;

        @Size(min = Model.INFERRED_LINES, max = Model.INFERRED_LINES)
        public List<Line> lines;
    }

    private Beans() {}
}
