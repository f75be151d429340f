package dev.factories.internal.direct;

/** Says that a mapping needs the session. The message follows the entity's name. */
final class Unsuited extends Exception {

    private static final long serialVersionUID = 1L;

    Unsuited(String why) {
        super(why, null, false, false);
    }

    static void when(boolean condition, String why) throws Unsuited {
        if (condition) {
            throw new Unsuited(why);
        }
    }
}
