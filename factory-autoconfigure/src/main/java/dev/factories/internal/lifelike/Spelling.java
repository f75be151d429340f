package dev.factories.internal.lifelike;

import dev.factories.internal.Names;
import dev.factories.internal.basis.Letters;
import dev.factories.internal.model.Rules;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Other ways to write a text, and ways to make it fit. */
public final class Spelling {
    private static final int DIGITS_OF_A_LINE = 7;

    private Spelling() {}

    /** The way that a template names after a colon. */
    static UnaryOperator<String> named(String way) {
        return switch (way) {
            case "id" -> Letters::ascii;
            case "slug" -> Spelling::slug;
            case "constant" -> Spelling::constant;
            case "lower" -> text -> text.toLowerCase(Locale.ROOT);
            case "stem" -> Spelling::stem;
            case "label" -> Spelling::label;
            case "code" -> Spelling::code;
            default -> throw new IllegalStateException("There is no spelling " + way + ".");
        };
    }

    /** An entry of a list may bring its code: {@code Euro=EUR}. */
    static String label(String entry) {
        int sign = entry.indexOf('=');
        return sign < 0 ? entry : entry.substring(0, sign);
    }

    static String code(String entry) {
        int sign = entry.indexOf('=');
        return sign < 0 ? constant(entry) : entry.substring(sign + 1);
    }

    static String constant(String text) {
        return slug(text).replace('-', '_').toUpperCase(Locale.ROOT);
    }

    static String slug(String text) {
        StringBuilder slug = new StringBuilder(text.length());
        String plain = Normalizer.normalize(text, Normalizer.Form.NFD).toLowerCase(Locale.ROOT);
        boolean gap = false;
        for (int i = 0; i < plain.length(); i++) {
            char c = plain.charAt(i);
            if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9')) {
                slug.append(gap && !slug.isEmpty() ? "-" : "").append(c);
                gap = false;
            } else {
                gap |= c < 128 && c != '\'';
            }
        }
        return slug.isEmpty() ? Letters.ascii(text) : slug.toString();
    }

    /** A phone number without the digits of its line. */
    private static String stem(String phone) {
        int end = phone.length();
        for (int digits = 0; digits < DIGITS_OF_A_LINE && end > 0; end--) {
            digits += Character.isDigit(phone.charAt(end - 1)) ? 1 : 0;
        }
        String stem = phone.substring(0, end);
        return stem.contains("(") && !stem.contains(")") ? stem.replace("(", "") : stem;
    }

    /** Without case or accents, as many databases compare text. */
    static String folded(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return Names.key(Normalizer.normalize(text, Normalizer.Form.NFD));
            }
        }
        return Names.key(text);
    }

    static List<String> distinct(List<String> texts) {
        Set<String> seen = new HashSet<>();
        return texts.stream().filter(text -> seen.add(folded(text))).toList();
    }

    public static boolean fits(String text, Rules rules) {
        if (text.length() < rules.minSize() || text.length() > rules.maxSize()) {
            return false;
        }
        for (Pattern pattern : rules.patterns()) {
            if (!pattern.matcher(text).matches()) {
                return false;
            }
        }
        return true;
    }

    static String resize(String text, Rules rules) {
        return resize(text, rules.minSize(), rules.maxSize());
    }

    /** Cuts the text, between words if that keeps half of it, or pads it. */
    public static String resize(String text, int least, int most) {
        if (least <= 0 && most == Integer.MAX_VALUE) {
            // Not to look at the text spares a read from memory.
            return text;
        }
        String sized = text;
        if (sized.length() > most) {
            int space = sized.lastIndexOf(' ', most);
            int end = space >= Math.max(least, most / 2)
                    ? space
                    : most > 0 && Character.isHighSurrogate(sized.charAt(most - 1)) ? most - 1 : most;
            sized = sized.substring(0, end).strip();
        }
        return sized.length() >= least ? sized : sized + "x".repeat(least - sized.length());
    }

    /** Ends the text with the number, in the way that the text is written. */
    public static String numbered(String text, long n, Rules rules) {
        String number = Long.toString(n);
        if (number.length() >= rules.maxSize() - 2) {
            return compact(n, rules.maxSize());
        }
        boolean capital = !text.isEmpty() && Character.isUpperCase(text.charAt(0));
        boolean words = text.indexOf(' ') >= 0 || (capital && !text.equals(text.toUpperCase(Locale.ROOT)));
        String start = resize(text, rules.minSize() - number.length() - 1, rules.maxSize() - number.length() - 1);
        boolean apart =
                text.indexOf('-') >= 0 || start.isEmpty() || Character.isDigit(start.charAt(start.length() - 1));
        String gap = words
                ? " "
                : apart ? "-" : capital ? "_" : start.length() + number.length() < rules.minSize() ? "x" : "";
        return start + gap + number;
    }

    /** The number in base 36 and in exactly this many characters, so that a short column has room for the most values. */
    public static String compact(long number, int length) {
        String digits = "0".repeat(length) + Long.toString(number, Character.MAX_RADIX);
        return digits.substring(digits.length() - length);
    }
}
