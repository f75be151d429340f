package dev.factories.internal.basis;

import java.text.Normalizer;
import java.util.random.RandomGenerator;

/** Small operations on text. */
public final class Letters {
    private static final String CONSONANTS = "bdfgklmnprstvz";
    private static final String VOWELS = "aeiou";

    private Letters() {}

    /** Lower-case ASCII letters only; for a word in another script, some that stand for it. */
    public static String ascii(String word) {
        StringBuilder kept = new StringBuilder(word.length());
        String plain = Normalizer.normalize(word, Normalizer.Form.NFD);
        for (int i = 0; i < plain.length(); i++) {
            char c = (char) (plain.charAt(i) | 0x20);
            if (c >= 'a' && c <= 'z') {
                kept.append(c);
            }
        }
        String letters = kept.toString();
        return letters.isEmpty() ? "u" + Integer.toString(word.hashCode() & 0xfffff, Character.MAX_RADIX) : letters;
    }

    public static String pronounceable(RandomGenerator random, int length) {
        StringBuilder word = new StringBuilder(length);
        for (int i = 0; i < length; i++) {
            String sounds = i % 2 == 0 ? CONSONANTS : VOWELS;
            word.append(sounds.charAt(random.nextInt(sounds.length())));
        }
        return word.toString();
    }

    /** The text that many steps after another: Y, Z, AA; a9, b0; A-99, B-00. It must have an ASCII letter or digit. */
    public static String after(String first, long steps) {
        StringBuilder text = new StringBuilder(first);
        long carry = steps;
        int leftmost = 0;
        for (int i = text.length() - 1; i >= 0; i--) {
            char zero = zeroOf(text.charAt(i));
            if (zero != 0) {
                int base = zero == '0' ? 10 : 26;
                long sum = text.charAt(i) - zero + carry;
                text.setCharAt(i, (char) (zero + sum % base));
                carry = sum / base;
                leftmost = i;
            }
        }
        char zero = zeroOf(text.charAt(leftmost));
        // Letters have no zero: the place before Z starts at A, where the one before 9 starts at 1.
        for (; carry > 0; carry = zero == '0' ? carry / 10 : (carry - 1) / 26) {
            text.insert(leftmost, (char) (zero + (zero == '0' ? carry % 10 : (carry - 1) % 26)));
        }
        return text.toString();
    }

    private static char zeroOf(char c) {
        return c >= '0' && c <= '9' ? '0' : c >= 'a' && c <= 'z' ? 'a' : c >= 'A' && c <= 'Z' ? 'A' : 0;
    }
}
