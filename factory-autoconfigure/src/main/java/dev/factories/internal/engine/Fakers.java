package dev.factories.internal.engine;

import java.util.Locale;
import java.util.random.RandomGenerator;
import net.datafaker.Faker;
import net.datafaker.service.RandomService;

/** One Datafaker per thread, because each is costly to make, drawing from whichever object asked for it last. */
final class Fakers {
    private final ThreadLocal<Seeded> perThread;

    Fakers(Locale locale) {
        this.perThread = ThreadLocal.withInitial(() -> {
            Dice dice = new Dice(0);
            return new Seeded(dice, new Faker(locale, new RandomService(dice)));
        });
    }

    Faker seededBy(RandomGenerator random) {
        Seeded seeded = perThread.get();
        seeded.dice().state = random.nextLong();
        return seeded.faker();
    }

    private record Seeded(Dice dice, Faker faker) {}
}
