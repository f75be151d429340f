package dev.factories.internal.numbering;

import dev.factories.internal.basis.LocalFaker;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.random.RandomGenerator;
import net.datafaker.service.RandomService;
import org.jspecify.annotations.Nullable;

/** One Datafaker per thread and locale, because each is costly to make, drawing from whichever object asked for it last. */
public final class Fakers {
    private record Seeded(Dice dice, LocalFaker faker) {}

    private final Locale usual;

    @SuppressWarnings("ThreadLocalUsage") // One per engine.
    private final ThreadLocal<Map<Locale, Seeded>> perThread = ThreadLocal.withInitial(HashMap::new);

    public Fakers(Locale usual) {
        this.usual = usual;
    }

    public LocalFaker seededBy(RandomGenerator random, @Nullable Locale own) {
        Seeded seeded = perThread.get().computeIfAbsent(own == null ? usual : own, locale -> {
            Dice dice = new Dice(0);
            return new Seeded(dice, new LocalFaker(locale, new RandomService(dice)));
        });
        seeded.dice().state = random.nextLong();
        return seeded.faker();
    }
}
