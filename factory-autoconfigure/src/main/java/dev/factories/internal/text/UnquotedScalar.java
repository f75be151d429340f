package dev.factories.internal.text;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A value that was written without quotes. Whether {@code no} or {@code 007} is text is for its attribute to say. */
public record UnquotedScalar(String text) implements CharSequence {
    /** Where nothing says: a number or a truth value only if JSON would read it as one. */
    public Object natural() {
        if (text.matches("-?(0|[1-9]\\d{0,8})")) {
            return Integer.valueOf(text);
        } else if (text.matches("-?(0|[1-9]\\d{0,99})(\\.\\d{1,99})?")) {
            return new BigDecimal(text);
        }
        return text.equals("true") || text.equals("false") ? Boolean.valueOf(text) : text;
    }

    /** A value with each of these in it made natural. */
    static @Nullable Object untyped(@Nullable Object value) {
        if (value instanceof Map<?, ?> entries) {
            Map<Object, @Nullable Object> map = new LinkedHashMap<>();
            entries.forEach((key, element) -> map.put(key, untyped(element)));
            return map;
        }
        return value instanceof List<?> list
                ? list.stream().map(UnquotedScalar::untyped).toList()
                : value instanceof UnquotedScalar bare ? bare.natural() : value;
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public char charAt(int index) {
        return text.charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
    }

    @Override
    public String toString() {
        return text;
    }
}
