package dev.factories.internal.varied;

import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Rules;
import dev.factories.internal.model.TypeModel;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an amount is in a sum. */
enum Term {
    QUANTITY,
    PRICE,
    SUBTOTAL,
    TAX,
    TAX_RATE,
    SHIPPING,
    FEE,
    TIP,
    DISCOUNT,
    TOTAL,
    GRAND_TOTAL,
    AMOUNT,
    PAID,
    BALANCE;

    /** What comes between a subtotal and a total. */
    static final List<Term> EXTRAS = List.of(SHIPPING, FEE, TAX, TIP, DISCOUNT);

    /** The amounts of a type that make up one sum each, by the word that sets them apart, as "base" does in {@code base_total}. */
    static Map<String, Map<Term, Attribute>> sumsIn(TypeModel model) {
        Words owner = Words.of(model);
        Map<String, Map<Term, Attribute>> sums = new HashMap<>();
        for (Attribute attribute : model.attributes()) {
            Class<?> type = attribute.form().unwrapped().type();
            Words words = Words.of(attribute.label());
            if (Number.class.isAssignableFrom(type)
                    && type.getName().matches("java\\.(lang|math)\\..*")
                    && !attribute.isIncidentalIn(model)
                    && !words.is("settlement")) {
                Term term = Optional.ofNullable(of(words)).orElseGet(() -> of(words.without(owner)));
                Term prefixed = term == null ? of(words.without(words.first())) : null;
                Rules.Bound max = attribute.rules().max();
                boolean percentage =
                        term == DISCOUNT && max != null && max.value().compareTo(BigDecimal.valueOf(100)) <= 0;
                if ((term != null || prefixed != null) && !percentage) {
                    sums.computeIfAbsent(term != null ? "" : words.all().get(0), any -> new EnumMap<>(Term.class))
                            .putIfAbsent(term != null ? term : prefixed, attribute);
                }
            }
        }
        sums.values().forEach(Term::settle);
        return sums;
    }

    private static @Nullable Term of(Words words) {
        return Stream.of(
                        words,
                        words.without(Words.of("cents in")),
                        words.without(Words.of("in")).without("money"))
                .flatMap(name -> Stream.of(values())
                        .filter(term -> name.is(
                                "amount." + term.name().toLowerCase(Locale.ROOT).replace('_', '-'))))
                .findFirst()
                .orElse(null);
    }

    /** Some names mean a total or a subtotal, depending on what else there is. */
    private static void settle(Map<Term, Attribute> terms) {
        Attribute grand = terms.remove(GRAND_TOTAL);
        Attribute lesser = grand == null ? null : terms.put(TOTAL, grand);
        Attribute amount = terms.remove(AMOUNT);
        if (lesser != null) {
            terms.putIfAbsent(SUBTOTAL, lesser);
        }
        if (amount != null) {
            boolean before = terms.containsKey(TOTAL)
                    || (!terms.containsKey(SUBTOTAL) && EXTRAS.stream().anyMatch(terms::containsKey));
            terms.putIfAbsent(before ? SUBTOTAL : TOTAL, amount);
        }
    }

    BigDecimal signed(BigDecimal amount) {
        return this == DISCOUNT ? amount.abs().negate() : amount;
    }
}
