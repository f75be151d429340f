package dev.factories.internal.text;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Containers;
import dev.factories.internal.model.Conversion;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.Wrapping;
import java.time.ZoneId;
import java.util.Base64;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Numbers, dates and truth values as people write them. Where one value could be read in two ways, the other values of
 * the same text decide, or else it is refused.
 */
public final class Spelling {
    /** What an unambiguous value has shown about the text that it is in. */
    enum Habit {
        DECIMAL_POINT,
        DECIMAL_COMMA,
        DAY_FIRST,
        MONTH_FIRST
    }

    private static final Pattern SEPARATED =
            Pattern.compile("([+-]?)(\\d{1,3}(?:([.,])\\d{3})(?:\\3\\d{3})*|\\d*)(?:([.,])(\\d+))?");
    private static final Pattern PADDING = Pattern.compile("^[\\s\\h]++|(?<![\\s\\h])[\\s\\h]++$");
    private static final Pattern EITHER_WAY = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final Set<Habit> habits = EnumSet.noneOf(Habit.class);
    private final Set<Habit> doubted = EnumSet.noneOf(Habit.class);
    private final boolean pointByDefault;
    private final DateSpelling dates;
    private boolean learning;

    /**
     * @param zone for times that name none
     * @param pointByDefault whether the format's own decimal mark is the point
     */
    public Spelling(ZoneId zone, boolean pointByDefault) {
        this.pointByDefault = pointByDefault;
        this.dates = new DateSpelling(zone, this);
    }

    /** Runs a first pass over a text, in which ambiguous values pass. */
    public void learnFrom(Runnable pass) {
        learning = true;
        try {
            pass.run();
        } finally {
            learning = false;
        }
    }

    /** A value that holds no objects, in the shape and the spelling that its attribute takes. */
    @Nullable
    Object plain(Object subject, Form declared, @Nullable Object value) {
        Form form = declared.unwrapped();
        if (value == null || form.type() == Object.class) {
            return UnquotedScalar.untyped(value);
        } else if (form.kind() == Form.Kind.COLLECTION && !(value instanceof Map<?, ?>)) {
            return Containers.contents(value).stream()
                    .map(element -> plain(subject, form.content(), element))
                    .toList();
        } else if (form.kind() == Form.Kind.MAP && value instanceof Map<?, ?> entries) {
            Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
            entries.forEach((key, element) ->
                    map.put(plain(subject, requireNonNull(form.key()), key), plain(subject, form.content(), element)));
            return map;
        }
        Attribute sole = Wrapping.soleAttribute(form);
        if (sole != null) {
            return plain(subject, sole.form(), value);
        } else if (value instanceof CharSequence text) {
            return read(subject, form.type(), text.toString());
        }
        // People leave the quotes off a postcode, and write 1 for true.
        boolean asText = (form.type() == String.class || form.type() == Boolean.class)
                && (value instanceof Number || value instanceof Boolean);
        return asText ? read(subject, form.type(), value.toString()) : value;
    }

    /** The text in a form that {@link Conversion} takes, or unchanged if it is none that we know. */
    private Object read(Object subject, Class<?> type, String written) {
        if (type == String.class || type == Character.class || type == char[].class) {
            return written;
        }
        String text = PADDING.matcher(written).replaceAll("");
        if (Number.class.isAssignableFrom(type)) {
            return number(subject, text);
        } else if (type == Boolean.class) {
            return text.matches("(?i)y|yes|on|t|1") ? "true" : text.matches("(?i)n|no|off|f|0") ? "false" : text;
        } else if (type == byte[].class) {
            try {
                return Base64.getDecoder().decode(text.replaceAll("\\s", ""));
            } catch (IllegalArgumentException malformed) {
                throw Failure.input(subject + " takes bytes in Base64, but got " + Shown.value(text) + ".");
            }
        }
        return dates.read(subject, type, text);
    }

    private String number(Object subject, String written) {
        String text = written.replace('\u2212', '-').replaceAll("(?<=\\d)[\\h'\u2019_](?=\\d{3}(?!\\d))", "");
        Matcher parts = SEPARATED.matcher(text);
        if (text.length() > 100
                || !parts.matches()
                || (parts.group(3) != null && parts.group(3).equals(parts.group(4)))) {
            return text;
        } else if (EITHER_WAY.matcher(text).matches()) {
            boolean comma = text.contains(",");
            Boolean point = prefers(Habit.DECIMAL_POINT, Habit.DECIMAL_COMMA);
            if (point == null && (comma || !pointByDefault) && !letsPass(Habit.DECIMAL_POINT)) {
                throw Failure.input(subject + " = " + Shown.value(written) + " is ambiguous. Write "
                        + text.replaceAll("[.,]", "") + ", or for a fraction " + text + "0.");
            }
            return point != null && point == comma ? text.replaceAll("[.,]", "") : text.replace(',', '.');
        } else if (parts.group(4) == null
                && parts.group(3) != null
                && parts.group(2).startsWith("0")) {
            saw(parts.group(3).equals(",") ? Habit.DECIMAL_COMMA : Habit.DECIMAL_POINT);
            return text.replace(',', '.');
        } else if (parts.group(4) != null || parts.group(3) != null) {
            saw(",".equals(parts.group(4)) || ".".equals(parts.group(3)) ? Habit.DECIMAL_COMMA : Habit.DECIMAL_POINT);
        }
        return parts.group(1)
                + parts.group(2).replaceAll("[.,]", "")
                + (parts.group(4) == null ? "" : "." + parts.group(5));
    }

    void saw(Habit habit) {
        if (learning) {
            habits.add(habit);
        }
    }

    /** Null if the text shows both habits or neither. */
    @Nullable
    Boolean prefers(Habit habit, Habit opposite) {
        return habits.contains(habit) == habits.contains(opposite) ? null : habits.contains(habit);
    }

    /** Whether a value that is in doubt for lack of this habit or its opposite may pass for now. */
    boolean letsPass(Habit habit) {
        if (learning) {
            doubted.add(habit);
        }
        return learning;
    }

    /** Whether the first pass has let a value pass that nothing has decided so far. */
    public boolean isUndecided() {
        return (doubted.contains(Habit.DECIMAL_POINT) && prefers(Habit.DECIMAL_POINT, Habit.DECIMAL_COMMA) == null)
                || (doubted.contains(Habit.DAY_FIRST) && prefers(Habit.DAY_FIRST, Habit.MONTH_FIRST) == null);
    }

    boolean isGuessing() {
        return learning && isUndecided();
    }
}
