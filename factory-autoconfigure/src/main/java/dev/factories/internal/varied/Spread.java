package dev.factories.internal.varied;

import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.Rules;
import dev.factories.internal.model.StoreValues;
import dev.factories.internal.numbering.Dice;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values of an enum, a flag or a column with a list, each with a weight that suits its name. */
final class Spread {

    /** A value that hides a row has no weight, and is taken only if nothing else suits what was given. */
    record Option(Object value, Words words, double weight) {}

    private final List<Option> options;
    private final boolean flag;

    private Spread(List<Option> options, boolean flag) {
        this.options = options;
        this.flag = flag;
    }

    /** Null if the attribute is of another kind. */
    static @Nullable Spread of(Slot slot) {
        Class<?> type = slot.form.type();
        List<Object> listed = slot.form.rules().choices() == null
                ? grades(slot)
                : slot.form.rules().choices();
        if (slot.form.kind() != Form.Kind.VALUE) {
            return null;
        } else if (type == Boolean.class) {
            return flag(slot, false, true);
        } else if (slot.isNumber() && (slot.words.first().is("flag") || slot.words.is("flag-name"))) {
            return flag(slot, Conversion.convert(slot.attribute, type, 0), Conversion.convert(slot.attribute, type, 1));
        } else if (!type.isEnum() && listed == null) {
            return null;
        }
        List<Object> values = type.isEnum()
                ? List.of((Object[]) type.getEnumConstants())
                : Objects.requireNonNull(listed).stream()
                        .map(value -> StoreValues.as(type, value))
                        .filter(Objects::nonNull)
                        .toList();
        List<Object> yes = values.stream()
                .filter(value -> nameOf(value).matches("(?i)1|y|yes|t|true"))
                .toList();
        List<Object> no = values.stream()
                .filter(value -> nameOf(value).matches("(?i)0|n|no|f|false"))
                .toList();
        if (values.size() == 2 && yes.size() == 1 && no.size() == 1) {
            return flag(slot, no.get(0), yes.get(0));
        }
        List<Option> options = new ArrayList<>();
        for (Object value : values) {
            Words words = Words.of(nameOf(value));
            if (!words.has("never") && slot.accepts(value)) {
                options.add(new Option(value, words, weightOf(words) / Math.pow(options.size() + 1.0, 0.3)));
            }
        }
        return new Spread(options, false);
    }

    /** The few numbers that a status with a range allows. Null for anything else. */
    private static @Nullable List<Object> grades(Slot slot) {
        Rules.Bound min = slot.form.rules().min();
        Rules.Bound max = slot.form.rules().max();
        if (!slot.isNumber()
                || !slot.words.last().is("graded")
                || min == null
                || max == null
                || max.value().subtract(min.value()).compareTo(BigDecimal.TEN) > 0) {
            return null;
        }
        return Stream.iterate(
                        min.value().setScale(0, RoundingMode.CEILING),
                        value -> value.compareTo(max.value()) <= 0,
                        BigDecimal.ONE::add)
                .map(Object.class::cast)
                .toList();
    }

    private static String nameOf(Object value) {
        return value instanceof Enum<?> constant ? constant.name() : value.toString();
    }

    private static double weightOf(Words words) {
        Stage stage = Stage.of(words);
        boolean wayOut = stage != null && stage.isWayOut();
        // An order that has expired is still listed.
        boolean listed = stage != null && wayOut && stage.rank() <= Stage.LAST_VISIBLE;
        if (words.has("quiet") && !words.has("negation") && !listed) {
            return 0;
        }
        return wayOut || words.has("rare") ? 0.5 : words.is("current") ? 8 : words.is("common") ? 3 : 1;
    }

    private static Spread flag(Slot slot, Object no, Object yes) {
        Words words = slot.words;
        Stage stage = Stage.of(words);
        double chance;
        if (words.has("quiet")) {
            chance = words.has("negation") ? 1 : 0;
        } else if ((words.has("usable") && words.has("negation"))
                || words.has("rare")
                || (stage != null && stage.isWayOut())) {
            chance = 0.15;
        } else if (isUsable(words)) {
            chance = 0.9;
        } else {
            chance = words.has("common") ? 0.85 : yes.equals(slot.initial) ? 0.75 : 0.4;
        }
        return new Spread(
                Stream.of(new Option(no, Words.of(""), 1 - chance), new Option(yes, words, chance))
                        .filter(option -> slot.accepts(option.value()))
                        .toList(),
                true);
    }

    private static boolean isUsable(Words words) {
        return words.has("usable") && !words.has("negation");
    }

    /** Narrows a choice to the values with which a user can log in, if any of those suits. */
    Predicate<Option> usable(Predicate<Option> suits) {
        Predicate<Option> usable = suits.and(option -> isUsable(option.words()));
        return options.stream().anyMatch(usable) ? usable : suits;
    }

    boolean isFlag() {
        return flag;
    }

    /** For a flag. */
    boolean isOn(@Nullable Object value) {
        Option option = optionOf(value);
        return option != null && !option.words().isEmpty();
    }

    List<Option> options() {
        return options;
    }

    @Nullable
    Option optionOf(@Nullable Object value) {
        return options.stream()
                .filter(option -> option.value().equals(value))
                .findFirst()
                .orElse(null);
    }

    /** One of those that suit, or of all if none does. Null if there is nothing to choose from. */
    @Nullable
    Object draw(Dice dice, Predicate<Option> suits) {
        List<Option> suiting = options.stream().filter(suits).toList();
        List<Option> candidates = suiting.isEmpty() ? options : suiting;
        double left = dice.nextDouble()
                * candidates.stream().mapToDouble(Option::weight).sum();
        for (Option option : candidates) {
            left -= option.weight();
            if (left < 0) {
                return option.value();
            }
        }
        return candidates.isEmpty() ? null : candidates.get(0).value();
    }
}
