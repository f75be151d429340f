package dev.factories;

import dev.factories.internal.basis.Making;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Text with placeholders. What is put into one is never expanded again. */
final class Template implements Generator<String> {
    private static final Pattern PART = Pattern.compile("\\{\\{|}}|\\{([^{}:\\s]+)(?::([1-9]\\d{0,2}))?}|[{}]|[^{}]+");
    private static final int USUAL_TOKEN = 8;
    private static final BigInteger SCRAMBLER =
            new BigInteger("9e3779b97f4a7c15f39cc0605cedc835", 16).nextProbablePrime();
    private static final Map<String, Function<LocalDate, Object>> TODAY = Map.of(
            "year",
            LocalDate::getYear,
            "month",
            LocalDate::getMonthValue,
            "day",
            LocalDate::getDayOfMonth,
            "date",
            date -> date);

    private final List<Generator<?>> parts;

    Template(String template) {
        this.parts = PART.matcher(template)
                .results()
                .<Generator<?>>map(part -> part(template, part))
                .toList();
    }

    private static Generator<?> part(String template, MatchResult part) {
        String text = part.group();
        String name = part.group(1);
        if (text.equals("{") || text.equals("}")) {
            throw new FactoryException("The template \"" + template + "\" has a stray brace at position "
                    + (part.start() + 1) + ". Write {name} or {name:4}, or double a brace to keep it.");
        } else if (name == null) {
            return context -> text.equals("{{") || text.equals("}}") ? text.substring(1) : text;
        }
        int width = part.group(2) == null ? 0 : Integer.parseInt(part.group(2));
        Generator<String> token = token(width == 0 ? USUAL_TOKEN : width);
        return context -> {
            boolean own = ((Making) context).has(name);
            Function<LocalDate, Object> ofToday = own ? null : TODAY.get(name);
            Object value = name.equals("n")
                    ? (Object) context.n()
                    : name.equals("index") && !own
                            ? (Object) context.index()
                            : name.equals("token") && (width > 0 || !own)
                                    ? token.next(context)
                                    : ofToday != null
                                            ? ofToday.apply(LocalDate.now(context.clock()))
                                            : context.get(name, Object.class);
            return padded(Objects.toString(value, ""), width);
        };
    }

    /** Multiplying by a number with no factor in common with 36 maps the possible tokens onto themselves. */
    private static Generator<String> token(int length) {
        BigInteger possible = BigInteger.valueOf(Character.MAX_RADIX).pow(length);
        BigInteger factor = SCRAMBLER.pow(1 + length / 20);
        return Sequence.named("token of " + length).format(n -> {
            if (BigInteger.valueOf(n).compareTo(possible) > 0) {
                throw new FactoryException(
                        "All " + possible + " tokens of length " + length + " are used up. Ask for a longer one.");
            }
            return padded(factor.multiply(BigInteger.valueOf(n)).mod(possible).toString(Character.MAX_RADIX), length);
        });
    }

    private static String padded(String text, int width) {
        return "0".repeat(Math.max(0, width - text.length())) + text;
    }

    @Override
    public String next(Context context) {
        StringBuilder text = new StringBuilder();
        parts.forEach(part -> text.append(part.next(context)));
        return text.toString();
    }
}
