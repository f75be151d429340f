package dev.factories.benchmarks;

import com.navercorp.fixturemonkey.FixtureMonkey;
import com.navercorp.fixturemonkey.api.introspector.FieldReflectionArbitraryIntrospector;
import com.navercorp.fixturemonkey.jakarta.validation.plugin.JakartaValidationPlugin;
import dev.factories.Definition;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryDefinition;
import dev.factories.test.StandaloneFactories;
import java.util.concurrent.TimeUnit;
import org.instancio.Instancio;
import org.instancio.Model;
import org.instancio.settings.Keys;
import org.instancio.settings.Settings;
import org.jeasy.random.EasyRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.annotations.Warmup;

/** One {@link Member} in memory. Each library is set up once, and shared between threads. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 7, time = 1)
@Measurement(iterations = 7, time = 1)
@Fork(1)
public class BuildBenchmark {
    @FactoryDefinition("defined")
    static class Defined implements Definition<Member> {
        @Override
        public Factory<Member> define(Factory<Member> member) {
            return member.sequence("email", n -> "member" + n + "@example.com")
                    .trait("vip", vip -> vip.with("tier", Member.Tier.GOLD));
        }
    }

    private final Factories factories = StandaloneFactories.of(new Defined());
    private final Factory<Member> defined = factories.of("defined", Member.class);
    private final Model<Member> model = Instancio.of(Member.class)
            .withSettings(Settings.create().set(Keys.BEAN_VALIDATION_ENABLED, true))
            .toModel();
    private final FixtureMonkey monkey = FixtureMonkey.builder()
            .objectIntrospector(FieldReflectionArbitraryIntrospector.INSTANCE)
            .plugin(new JakartaValidationPlugin())
            .build();
    private final EasyRandom easyRandom = new EasyRandom();
    private long n;

    @Benchmark
    public Member byHand() {
        return Member.byHand(++n);
    }

    @Benchmark
    public Member factories() {
        return factories.build(Member.class);
    }

    @Benchmark
    @Threads(2)
    public Member factoriesOnTwoThreads() {
        return factories.build(Member.class);
    }

    @Benchmark
    public Member factoriesWithOverrides() {
        return defined.withTraits("vip")
                .with(Member::getFirstName, "Ada")
                .with(Member::getAge, 36)
                .build();
    }

    @Benchmark
    public Member instancio() {
        return Instancio.create(model);
    }

    @Benchmark
    public Member fixtureMonkey() {
        return monkey.giveMeOne(Member.class);
    }

    @Benchmark
    public Member easyRandom() {
        return easyRandom.nextObject(Member.class);
    }
}
