package dev.factories.test;

import dev.factories.Definition;
import dev.factories.Factories;
import dev.factories.internal.standalone.Standalone;
import java.util.List;

/**
 * Factories for a plain unit test, with no Spring context. They build and stub; to create, give a factory a {@code
 * saveWith}.
 *
 * <pre>{@code
 * Factories factories = StandaloneFactories.of(new CustomerFactory());
 * }</pre>
 */
public final class StandaloneFactories {
    private StandaloneFactories() {}

    /** Factories with these definitions, which may be none. Each instance has its own sequences. */
    public static Factories of(Definition<?>... definitions) {
        return using((Object[]) definitions);
    }

    /**
     * Factories with these objects in place of beans: definitions, the types of the {@code spi} package, a {@code Clock}, a
     * {@code Locale}, a {@code Validator}, a {@code PasswordEncoder} or a Jackson mapper.
     */
    public static Factories using(Object... beans) {
        return Standalone.engine(List.of(beans));
    }
}
