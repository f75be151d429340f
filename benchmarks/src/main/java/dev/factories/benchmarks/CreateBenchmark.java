package dev.factories.benchmarks;

import dev.factories.Factories;
import dev.factories.benchmarks.shop.Shop;
import java.time.LocalDate;
import java.util.concurrent.TimeUnit;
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
import org.springframework.transaction.support.TransactionTemplate;

/** An order with a customer and three lines, on H2, in a transaction of its own. Hibernate validates both. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 45, time = 1)
@Measurement(iterations = 11, time = 1)
@Fork(1)
public class CreateBenchmark {
    private final ConfigurableApplicationContext context = Shop.start("h2");
    private final Factories factories = context.getBean(Factories.class);
    private final Shop.Customers customers = context.getBean(Shop.Customers.class);
    private final Shop.Sales sales = context.getBean(Shop.Sales.class);
    private final TransactionTemplate transaction = context.getBean(TransactionTemplate.class);
    private long n;

    @TearDown
    public void stop() {
        context.close();
    }

    @Benchmark
    public Shop.Sale byHand() {
        return transaction.execute(status -> {
            Shop.Customer customer = new Shop.Customer();
            customer.name = "Customer " + ++n;
            customer.email = "customer" + n + "@example.com";
            Shop.Sale sale = new Shop.Sale();
            sale.customer = customers.save(customer);
            sale.placed = LocalDate.EPOCH;
            for (int i = 1; i <= 3; i++) {
                Shop.Line line = new Shop.Line();
                line.sale = sale;
                line.title = "Line " + i;
                line.quantity = i;
                sale.lines.add(line);
            }
            return sales.saveAndFlush(sale);
        });
    }

    @Benchmark
    public Shop.Sale factories() {
        return factories.of(Shop.Sale.class).many("lines", 3).create();
    }
}
