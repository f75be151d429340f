package dev.factories.internal.library;

import dev.factories.internal.reflection.Member;
import java.lang.reflect.Modifier;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/** Tells the application's classes from somebody else's. */
public final class Authors {
    /** Where the name of the organisation comes third. */
    private static final Pattern SHARED_DOMAIN =
            Pattern.compile("(?:(?:io|com)\\.git(?:hub|lab)|[a-z]{2}\\.(?:co|com|org|ac|gov))\\..*");

    private Authors() {}

    /** Whether the type comes in a jar of its own, from another organisation than the class that holds it. */
    public static boolean isForeign(Class<?> type, Class<?> holder) {
        return isInJar(type)
                && !home(type).equals(home(holder))
                && !organisation(type).equals(organisation(holder));
    }

    public static boolean isInJar(Class<?> type) {
        String home = home(type);
        return home.endsWith(".jar") || home.endsWith(".jar!/");
    }

    /** Whether only the class itself is meant to write the member. A collection may be filled through its getter. */
    public static boolean isInternal(Member member) {
        return member.field() != null
                && Modifier.isPrivate(member.field().getModifiers())
                && (member.setter() == null
                        || !Modifier.isPublic(member.setter().getModifiers()))
                && !(member.getter() != null
                        && Collection.class.isAssignableFrom(member.type().toClass()));
    }

    private static String home(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return source == null ? "" : String.valueOf(source.getLocation());
    }

    private static List<String> organisation(Class<?> type) {
        String name = type.getPackageName();
        return Arrays.stream(name.split("\\."))
                .limit(SHARED_DOMAIN.matcher(name).matches() ? 3 : 2)
                .toList();
    }
}
