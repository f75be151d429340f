package dev.factories.benchmarks;

import dev.factories.Factories;
import dev.factories.benchmarks.shop.Shop;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import jakarta.validation.constraints.NotBlank;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.TimeUnit;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.description.annotation.AnnotationDescription;
import net.bytebuddy.description.modifier.Visibility;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.springframework.context.ConfigurableApplicationContext;

/** The first row of an application with 200 entities, in a new JVM each time. {@link StartUp} measures its start. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Fork(3)
public class StartBenchmark {
    private static final int GENERATED = 193;

    /** Writes the entities that the shop lacks, beside its own. */
    static void generateEntities(File classes) throws IOException {
        for (int i = 0; i < GENERATED; i++) {
            new ByteBuddy()
                    .subclass(Shop.Identified.class)
                    .name(Shop.class.getPackageName() + ".Generated" + i)
                    .annotateType(
                            AnnotationDescription.Builder.ofType(Entity.class).build())
                    .defineField("title", String.class, Visibility.PUBLIC)
                    .annotateField(
                            AnnotationDescription.Builder.ofType(NotBlank.class).build())
                    .defineField("customer", Shop.Customer.class, Visibility.PUBLIC)
                    .annotateField(AnnotationDescription.Builder.ofType(ManyToOne.class)
                            .build())
                    .make()
                    .saveIn(classes);
        }
    }

    /** The other benchmarks have no use for those of an earlier run. */
    static void removeEntities(File classes) throws IOException {
        for (int i = 0; i < GENERATED; i++) {
            Files.deleteIfExists(classes.toPath()
                    .resolve(Shop.class.getPackageName().replace('.', '/') + "/Generated" + i + ".class"));
        }
    }

    @State(Scope.Benchmark)
    public static class Started {
        final ConfigurableApplicationContext context = Shop.start("h2");

        @TearDown
        public void stop() {
            context.close();
        }
    }

    @Benchmark
    public Object firstCreate(Started started) {
        return started.context.getBean(Factories.class).create(Shop.Customer.class);
    }

    @Benchmark
    public Object firstSave(Started started) {
        Shop.Customer customer = new Shop.Customer();
        customer.name = "Ada";
        customer.email = "ada@example.com";
        return started.context.getBean(Shop.Customers.class).save(customer);
    }
}
