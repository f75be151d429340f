package dev.factories.internal.lifelike;

/** The check digits of common numbers, each from the number without them. */
final class CheckDigits {
    private CheckDigits() {}

    static int luhn(CharSequence digits) {
        int sum = 0;
        for (int i = 0; i < digits.length(); i++) {
            int weighed = fromRight(digits, i) * (i % 2 == 0 ? 2 : 1);
            sum += weighed / 10 + weighed % 10;
        }
        return Math.floorMod(-sum, 10);
    }

    static int ean(CharSequence digits) {
        int sum = 0;
        for (int i = 0; i < digits.length(); i++) {
            sum += fromRight(digits, i) * (i % 2 == 0 ? 3 : 1);
        }
        return Math.floorMod(-sum, 10);
    }

    static char isbn10(CharSequence digits) {
        int sum = 0;
        for (int i = 0; i < digits.length(); i++) {
            sum += fromRight(digits, i) * (i + 2);
        }
        return "0123456789X".charAt(Math.floorMod(-sum, 11));
    }

    /** By ISO 13616: the country goes last, letters count from 10, and the digits bring the remainder by 97 to 1. */
    static String iban(CharSequence countryAndAccount) {
        int remainder = 0;
        for (int i = 0; i < countryAndAccount.length(); i++) {
            int value = Character.digit(
                    countryAndAccount.charAt((i + 2) % countryAndAccount.length()), Character.MAX_RADIX);
            remainder = (remainder * (value < 10 ? 10 : 100) + value) % 97;
        }
        int check = 98 - remainder * 100 % 97;
        return (check < 10 ? "0" : "") + check;
    }

    private static int fromRight(CharSequence digits, int place) {
        return digits.charAt(digits.length() - 1 - place) - '0';
    }
}
