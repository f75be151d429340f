package dev.factories.internal.text;

import java.math.BigDecimal;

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
