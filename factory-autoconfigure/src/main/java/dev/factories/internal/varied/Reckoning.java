package dev.factories.internal.varied;

import dev.factories.internal.numbering.Dice;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One try at amounts that agree: quantity × price = subtotal, and subtotal + extras − discount = total. */
final class Reckoning {

    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

    private final Set<Term> free;
    private final Map<Term, BigDecimal> amounts;
    private final int scale;
    private final Dice dice;

    /** @param known the amounts that are given, and a first draw of the quantity, the price and the subtotal where they are free */
    Reckoning(Map<Term, BigDecimal> known, Set<Term> free, int scale, Dice dice) {
        this.amounts = new EnumMap<>(Term.class);
        this.amounts.putAll(known);
        this.free = free;
        this.scale = scale;
        this.dice = dice;
    }

    /** @param paidShare how much of the total is paid, unless that is given */
    Map<Term, BigDecimal> solve(BigDecimal paidShare) {
        BigDecimal total = fixed(Term.TOTAL);
        BigDecimal given = fixed(Term.SUBTOTAL);
        BigDecimal subtotal;
        if (given != null) {
            factor(given);
            subtotal = given;
            drawExtras(subtotal);
        } else if (total != null) {
            drawExtras(total.multiply(new BigDecimal("0.7")));
            if (total.compareTo(extras()) <= 0) {
                clearExtras();
            }
            subtotal = factor(total.subtract(extras()));
        } else {
            subtotal =
                    amounts.containsKey(Term.PRICE) ? product() : amounts.getOrDefault(Term.SUBTOTAL, BigDecimal.ZERO);
            BigDecimal discount = Objects.requireNonNullElse(fixed(Term.DISCOUNT), BigDecimal.ZERO)
                    .abs();
            if (discount.compareTo(subtotal) > 0) {
                subtotal = factor(subtotal.add(discount.add(discount)));
            }
            drawExtras(subtotal);
        }
        amounts.put(Term.SUBTOTAL, subtotal);
        if (total == null) {
            amounts.put(Term.TOTAL, subtotal.add(extras()));
        } else {
            absorb(total.subtract(subtotal));
        }
        settle(paidShare);
        return amounts;
    }

    /** The balance is what is left of the total to pay. */
    private void settle(BigDecimal paidShare) {
        BigDecimal total = amount(Term.TOTAL);
        BigDecimal balance = fixed(Term.BALANCE);
        if (fixed(Term.PAID) == null) {
            amounts.put(
                    Term.PAID,
                    balance != null
                            ? total.subtract(balance)
                            : total.multiply(paidShare).setScale(total.scale(), RoundingMode.DOWN));
        }
        if (balance == null) {
            amounts.put(Term.BALANCE, total.subtract(amount(Term.PAID)));
        }
    }

    private @Nullable BigDecimal fixed(Term term) {
        return free.contains(term) ? null : amounts.get(term);
    }

    private BigDecimal product() {
        return amount(Term.PRICE)
                .multiply(amounts.getOrDefault(Term.QUANTITY, BigDecimal.ONE))
                .setScale(Math.max(scale, amount(Term.PRICE).scale()), RoundingMode.HALF_UP);
    }

    /** Sets the quantity and the price, as far as they are free, and returns how near that comes to the subtotal. */
    private BigDecimal factor(BigDecimal subtotal) {
        if (!amounts.containsKey(Term.PRICE)) {
            return subtotal;
        }
        BigDecimal quantity = amounts.getOrDefault(Term.QUANTITY, BigDecimal.ONE);
        if (free.contains(Term.PRICE)) {
            while (free.contains(Term.QUANTITY)
                    && quantity.compareTo(BigDecimal.ONE) != 0
                    && (quantity.signum() <= 0
                            || subtotal.movePointRight(scale)
                                            .remainder(quantity)
                                            .signum()
                                    != 0)) {
                quantity = quantity.subtract(BigDecimal.ONE)
                        .min(BigDecimal.TEN)
                        .setScale(0, RoundingMode.DOWN)
                        .max(BigDecimal.ONE);
            }
            amounts.put(
                    Term.PRICE,
                    quantity.signum() == 0 ? subtotal : subtotal.divide(quantity, scale, RoundingMode.DOWN));
        } else if (free.contains(Term.QUANTITY) && amount(Term.PRICE).signum() > 0) {
            quantity = subtotal.divide(amount(Term.PRICE), 0, RoundingMode.DOWN).max(BigDecimal.ONE);
        }
        amounts.put(Term.QUANTITY, quantity);
        return product();
    }

    private void drawExtras(BigDecimal subtotal) {
        BigDecimal rate = amounts.get(Term.TAX_RATE);
        for (Term term : Term.EXTRAS) {
            BigDecimal percent = switch (term) {
                case TAX ->
                    rate == null
                            ? BigDecimal.valueOf(dice.nextInt(5, 21))
                            : rate.compareTo(BigDecimal.ONE) < 0 ? rate.multiply(HUNDRED) : rate;
                case DISCOUNT -> BigDecimal.valueOf(dice.nextInt(5) < 3 ? 0 : 5L * dice.nextInt(1, 5));
                default -> BigDecimal.valueOf(dice.nextInt(4) == 0 ? 0 : dice.nextInt(2, 9));
            };
            if (free.contains(term)) {
                amounts.put(term, subtotal.abs().multiply(percent).divide(HUNDRED, scale, RoundingMode.HALF_UP));
            }
        }
    }

    /** Has the free extras make up what lies between a subtotal and a given total. */
    private void absorb(BigDecimal difference) {
        if (difference.compareTo(extras()) != 0) {
            clearExtras();
            BigDecimal rest = difference.subtract(extras());
            Term.EXTRAS.stream()
                    .filter(term -> free.contains(term) && (term == Term.DISCOUNT) == (rest.signum() < 0))
                    .findFirst()
                    .ifPresent(term -> amounts.put(term, rest.abs()));
        }
    }

    private void clearExtras() {
        Term.EXTRAS.stream().filter(free::contains).forEach(term -> amounts.put(term, BigDecimal.ZERO.setScale(scale)));
    }

    private BigDecimal extras() {
        return Term.EXTRAS.stream().map(term -> term.signed(amount(term))).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private BigDecimal amount(Term term) {
        return amounts.getOrDefault(term, BigDecimal.ZERO);
    }
}
