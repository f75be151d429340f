package dev.factories.combinations;

import java.util.List;
import java.util.Locale;

/** The types that recipes are drawn over. Each has a required text, {@code label}, and an optional one, {@code spare}. */
enum Kind {
    SHOP,
    CUSTOMER(new Link("shop", SHOP, Arity.REQUIRED)),
    COUPON,
    PRODUCT,
    LINE(new Link("product", PRODUCT, Arity.REQUIRED)),
    PURCHASE(
            new Link("customer", CUSTOMER, Arity.REQUIRED),
            new Link("coupon", COUPON, Arity.OPTIONAL),
            new Link("lines", LINE, Arity.MANY));

    enum Arity {
        REQUIRED,
        OPTIONAL,
        MANY
    }

    /** An attribute that holds other objects. */
    record Link(String name, Kind target, Arity arity) {}

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Link> links;

    Kind(Link... links) {
        this.links = List.of(links);
    }

    /** A table has no collections. */
    List<Link> links(Style style) {
        return links.stream()
                .filter(link -> style != Style.TABLES || link.arity() != Arity.MANY)
                .toList();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
