package dev.factories.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.sun.management.OperatingSystemMXBean;
import dev.factories.Factories;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import net.datafaker.Faker;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.system.ApplicationHome;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;

/**
 * What the starter adds to the start of an application with 200 entities. It starts new JVMs with and without the starter's jars, in
 * turn, and takes the medians of figures that other work on the machine does little to.
 */
public final class StartUp {
    private static final int PAIRS = Integer.getInteger("pairs", 7);
    private static final String MODEL = "dev.factories.benchmarks.shop";
    private static final String FIGURES = "Figures: ";
    private static final List<String> MEASURES = List.of(
            "Classes loaded",
            "Memory allocated by the main thread, MB",
            "CPU time of the main thread, ms",
            "CPU time of the process, ms");

    private StartUp() {}

    /** The shop's model, in an application that names nothing of the starter. */
    @EnableAutoConfiguration
    @AutoConfigurationPackage(basePackages = MODEL)
    @EnableJpaRepositories(basePackages = MODEL, considerNestedRepositories = true)
    public static final class Application {
        public static void main(String[] arguments) {
            new SpringApplicationBuilder(Application.class)
                    .properties("spring.datasource.url=jdbc:h2:mem:start", "spring.jpa.hibernate.ddl-auto=create")
                    .run();
            var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
            var system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
            System.out.println(FIGURES
                    + ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount() + " "
                    + threads.getCurrentThreadAllocatedBytes() / 1e6 + " "
                    + threads.getCurrentThreadCpuTime() / 1e6 + " "
                    + system.getProcessCpuTime() / 1e6);
        }
    }

    public static void main(String[] arguments) throws IOException {
        System.out.println(table());
    }

    static String table() throws IOException {
        StartBenchmark.generateEntities(homeOf(StartUp.class));
        String whole = System.getProperty("java.class.path");
        List<File> starter = List.of(homeOf(Factories.class), homeOf(Faker.class));
        String bare = Stream.of(whole.split(File.pathSeparator))
                .filter(entry -> !starter.contains(new File(entry).getAbsoluteFile()))
                .collect(joining(File.pathSeparator));
        if (bare.equals(whole)) {
            throw new IllegalStateException(
                    "The class path does not list " + starter + ", so they cannot be left out.");
        }
        List<double[]> with = new ArrayList<>();
        List<double[]> without = new ArrayList<>();
        for (int i = 0; i < PAIRS; i++) {
            with.add(start(whole));
            without.add(start(bare));
        }
        StringBuilder table =
                new StringBuilder("| Start-up | With the starter | Without | Added |\n| --- | --- | --- | --- |\n");
        for (int i = 0; i < MEASURES.size(); i++) {
            double[] more = sorted(with, i);
            double[] less = sorted(without, i);
            table.append(String.format(
                    Locale.ROOT,
                    "| %s | %s | %s | %+.1f%% |\n",
                    MEASURES.get(i),
                    shown(more),
                    shown(less),
                    100 * (more[PAIRS / 2] / less[PAIRS / 2] - 1)));
        }
        return table.toString();
    }

    private static File homeOf(Class<?> type) {
        return new ApplicationHome(type).getSource();
    }

    private static double[] start(String classPath) throws IOException {
        Process process = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java", "-cp", classPath, Application.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        String figures = output.lines()
                .filter(line -> line.startsWith(FIGURES))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("The application did not start.\n" + output));
        return Stream.of(figures.substring(FIGURES.length()).split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static double[] sorted(List<double[]> runs, int measure) {
        return runs.stream().mapToDouble(run -> run[measure]).sorted().toArray();
    }

    /** The median, with the least and the most. */
    private static String shown(double[] sorted) {
        return String.format(Locale.ROOT, "%,.0f (%,.0f to %,.0f)", sorted[PAIRS / 2], sorted[0], sorted[PAIRS - 1]);
    }
}
