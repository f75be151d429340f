package dev.factories.benchmarks;

import dev.factories.Factory;
import dev.factories.benchmarks.shop.Shop;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.transaction.support.TransactionTemplate;

/** Whether ten times the work takes ten times as long. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class ScaleBenchmark {
    @State(Scope.Benchmark)
    public static class Load {
        @Param({"200000", "2000000"})
        public int rows;

        ConfigurableApplicationContext context;

        @Setup
        public void start() {
            context = Shop.start("postgresql");
            Shop.parents(context, "sequence").insert(100_000);
            Shop.empty(context, "postgresql", "sequence");
        }

        @TearDown
        public void stop() {
            context.close();
        }
    }

    @State(Scope.Benchmark)
    public static class Calls {
        @Param({"1000", "10000"})
        public int calls;

        @Param({"identity", "sequence"})
        public String ids;

        ConfigurableApplicationContext context;

        @Setup
        public void start() {
            context = Shop.start("h2");
            for (int i = 0; i < 20; i++) {
                inOneTransaction(1000);
            }
        }

        void inOneTransaction(int count) {
            Factory<Object> parents = Shop.parents(context, ids);
            context.getBean(TransactionTemplate.class).executeWithoutResult(status -> {
                IntStream.range(0, count).forEach(i -> parents.create());
                status.setRollbackOnly();
            });
        }

        @TearDown
        public void stop() {
            context.close();
        }
    }

    @Benchmark
    @Warmup(iterations = 0)
    @Measurement(iterations = 1)
    @Fork(value = 1, jvmArgsAppend = "-Xmx128m")
    public long insert(Load load) {
        return Shop.parents(load.context, "sequence").insert(load.rows / 2);
    }

    @Benchmark
    @Warmup(iterations = 1)
    @Measurement(iterations = 3)
    @Fork(1)
    public void oneTransaction(Calls state) {
        state.inOneTransaction(state.calls);
    }
}
