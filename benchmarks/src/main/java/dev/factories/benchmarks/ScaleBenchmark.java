package dev.factories.benchmarks;

import dev.factories.benchmarks.shop.Shop;
import java.util.concurrent.TimeUnit;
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

    @Benchmark
    @Warmup(iterations = 0)
    @Measurement(iterations = 1)
    @Fork(value = 1, jvmArgsAppend = "-Xmx128m")
    public long insert(Load load) {
        return Shop.parents(load.context, "sequence").insert(load.rows / 2);
    }
}
