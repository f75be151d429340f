package dev.factories.combinations;

import jakarta.validation.constraints.Size;
import java.util.List;

/** Each {@link Kind} as a record. */
final class Records {
    record Shop(String label, String spare) {}

    record Coupon(String label, String spare) {}

    record Product(String label, String spare) {}

    record Customer(String label, String spare, Shop shop) {}

    record Line(String spare, Product product, String label) {}

    record Purchase(
            String label,
            String spare,
            Customer customer,
            Coupon coupon,

            @Size(min = Model.INFERRED_LINES, max = Model.INFERRED_LINES)
            List<Line> lines) {}

    private Records() {}
}
