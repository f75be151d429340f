package dev.factories.benchmarks;

import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.benchmarks.shapes.Shapes;
import dev.factories.benchmarks.shapes.Shapes.Article;
import dev.factories.benchmarks.shapes.Shapes.Customer;
import dev.factories.benchmarks.shapes.Shapes.Folder;
import dev.factories.benchmarks.shapes.Shapes.Sale;
import dev.factories.benchmarks.shapes.Shapes.Tag;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.journal.Journals;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Times each shape of graph at one size and at ten times that. It reads the thread's CPU time, which JMH cannot, so that other
 * work on the machine counts for little. H2 runs on the same thread, and so is included.
 */
public final class Growth {
    private static final int OBJECTS = 2000;
    private static final int CALLS = 300;
    private static final int DEPTH = 20;
    private static final int WARM_UPS = 5;
    private static final int ROUNDS = Integer.getInteger("rounds", 3);

    /** @param prepare commits what the work is given, which is not timed, and returns the work */
    private record Shape(String name, int size, IntFunction<Runnable> prepare) {}

    private final Factories factories;
    private final Journals journals;
    private final TransactionTemplate transaction;

    private Growth(ConfigurableApplicationContext context) {
        this.factories = context.getBean(Factories.class);
        this.journals = context.getBean(Engine.class).journals();
        this.transaction = context.getBean(TransactionTemplate.class);
    }

    /** Takes a regular expression for the names of the shapes. */
    public static void main(String[] arguments) {
        System.out.println(table(arguments.length == 0 ? "" : arguments[0]));
    }

    static String table(String only) {
        try (ConfigurableApplicationContext context = Shapes.start()) {
            Growth growth = new Growth(context);
            StringBuilder table = new StringBuilder("| Shape | n | Time for n | For 10n | Ratio | Ratio in a test |\n")
                    .append("| --- | --- | --- | --- | --- | --- |\n");
            List<Shape> shapes = growth.shapes().stream()
                    .filter(shape -> Pattern.compile(only).matcher(shape.name()).find())
                    .toList();
            for (int i = 0; i < WARM_UPS; i++) {
                boolean tracked = i % 2 == 0;
                shapes.forEach(shape -> growth.millis(shape, shape.size(), tracked));
            }
            shapes.forEach(shape -> table.append(growth.row(shape)));
            return table.toString();
        }
    }

    private List<Shape> shapes() {
        Factory<Sale> sales = factories.of(Sale.class);
        Factory<Article> articles = factories.of(Article.class);
        return List.of(
                call("Wide: a list of n", n -> sales.many("lines", n).create()),
                call(
                        "Wide: a set of n, hashed by id",
                        n -> sales.many("parcels", n).create()),
                call(
                        "Wide: a map of n",
                        n -> sales.many("vouchers", n, each -> each.sequence("code", i -> i))
                                .create()),
                call(
                        "Wide: n that cascade both ways",
                        n -> sales.many("payments", n).create()),
                call("Deep: n objects in chains of " + DEPTH, n -> chain(DEPTH).create(n / DEPTH)),
                call("Many-to-many: n new", n -> articles.many("tags", n).create()),
                new Shape("Many-to-many: n detached", OBJECTS, n -> {
                    List<Tag> tags = factories.of(Tag.class).create(n);
                    return () -> articles.with("tags", tags).create();
                }),
                call(
                        "Many-to-many: n that share 3",
                        n -> articles.with("tags", factories.of(Tag.class).create(3))
                                .create(n)),
                new Shape("Given: n for a detached parent", OBJECTS, n -> {
                    Customer detached = factories.create(Customer.class);
                    return () -> sales.with("customer", detached).create(n);
                }),
                call(
                        "Given: n for a managed parent",
                        n -> sales.with("customer", factories.create(Customer.class))
                                .create(n)),
                call(
                        "Given: n, reusing n parents",
                        n -> sales.reusing(factories.of(Customer.class).create(n))
                                .create(n)),
                call("Loop: n calls", CALLS, n -> loop(n, sales.many("lines", 2))),
                call(
                        "Loop: with one managed parent",
                        CALLS,
                        n -> loop(n, sales.with("customer", factories.create(Customer.class)))),
                call("Loop: with a many-to-many", CALLS, n -> loop(n, articles.many("tags", 2))),
                call("Loop: with an element collection", CALLS, n -> loop(n, sales.many("notes", 2))),
                call("Loop: with an `afterCreate`", CALLS, n -> loop(n, renamed(sales))),
                call(
                        "One call for n, with an `afterCreate`",
                        n -> renamed(sales).create(n)));
    }

    private static Shape call(String name, IntConsumer work) {
        return call(name, OBJECTS, work);
    }

    private static Shape call(String name, int size, IntConsumer work) {
        return new Shape(name, size, n -> () -> work.accept(n));
    }

    private static void loop(int calls, Factory<?> factory) {
        IntStream.range(0, calls).forEach(i -> factory.create());
    }

    private static Factory<Sale> renamed(Factory<Sale> sales) {
        return sales.afterCreate((sale, context) -> sale.name = "Sale " + sale.id);
    }

    private Factory<Folder> chain(int depth) {
        Factory<Folder> folders = factories.of(Folder.class);
        return depth == 1 ? folders : folders.many("children", 1, chain(depth - 1));
    }

    private String row(Shape shape) {
        double small = median(shape, shape.size(), false);
        double large = median(shape, 10 * shape.size(), false);
        double inTest = median(shape, 10 * shape.size(), true) / median(shape, shape.size(), true);
        return String.join(
                " | ",
                "| " + shape.name(),
                String.valueOf(shape.size()),
                Report.rounded(small) + " ms",
                Report.rounded(large) + " ms",
                Report.rounded(large / small) + "×",
                Report.rounded(inTest) + "× |\n");
    }

    private double median(Shape shape, int size, boolean tracked) {
        double[] times = new double[ROUNDS];
        Arrays.setAll(times, round -> millis(shape, size, tracked));
        Arrays.sort(times);
        return times[ROUNDS / 2];
    }

    /** One transaction, with its rollback. A test's journal remembers each row, for {@code made()} and clean-up. */
    private double millis(Shape shape, int size, boolean tracked) {
        Runnable work = shape.prepare().apply(size);
        return journals.within(
                tracked ? journals.forTest(journals.application(), shape.name(), null) : journals.application(), () -> {
                    long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
                    transaction.executeWithoutResult(status -> {
                        work.run();
                        status.setRollbackOnly();
                    });
                    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began) / 1e6;
                });
    }
}
