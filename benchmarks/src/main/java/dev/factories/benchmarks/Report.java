package dev.factories.benchmarks;

import static java.util.stream.Collectors.joining;

import jakarta.validation.Validation;
import jakarta.validation.Validator;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the benchmarks, and writes their ratios and the chart to {@code target}. */
public final class Report {
    private static final int SAMPLE = 2000;
    private static final File CLASSES = new File("target/classes");
    private static final List<String> DATABASES = List.of("postgresql", "mariadb", "mysql", "h2");
    private static final Pattern SCORE = Pattern.compile("([A-Z]\\w+\\.[\\w ]+) (\\d+)");

    private final Map<String, Double> scores = new HashMap<>();
    private final StringBuilder table =
            new StringBuilder("| Work | Time | Beside | Ratio |\n| --- | --- | --- | --- |\n");

    /** Takes a regular expression for the parts to run. */
    public static void main(String[] arguments) throws RunnerException, IOException, InterruptedException {
        Predicate<String> wanted = Pattern.compile(arguments[0]).asPredicate();
        Report report = new Report();
        StartBenchmark.removeEntities(CLASSES);
        for (String database : wanted.test("Insert") ? DATABASES : List.<String>of()) {
            report.load("-Xmx2g", InsertLoad.class, database);
        }
        if (wanted.test("Population")) {
            report.load("-Xmx128m", PopulationLoad.class, "1000000");
        }
        for (String part :
                Stream.of("Build", "Create", "Scale", "Start").filter(wanted).toList()) {
            if (part.equals("Start")) {
                StartBenchmark.generateEntities(CLASSES);
            }
            report.time(part + "Benchmark");
        }
        String text = report.ratios()
                + report.validity()
                + (wanted.test("Start") ? "\n" + StartUp.table() : "")
                + (wanted.test("Catalog") ? "\n" + CatalogQueries.table() : "")
                + (wanted.test("Growth") ? "\n" + Growth.table("") : "");
        Files.writeString(Path.of("target/results.md"), text);
        System.out.println(text);
        // A peer leaves a thread running.
        System.exit(0);
    }

    private void time(String benchmarks) throws RunnerException {
        for (RunResult result : new Runner(new OptionsBuilder()
                        .include(benchmarks)
                        .shouldFailOnError(true)
                        .build())
                .run()) {
            String name = result.getParams().getBenchmark().replaceFirst(".*\\.(\\w+)Benchmark", "$1");
            String params = result.getParams().getParamsKeys().stream()
                    .map(key -> " " + result.getParams().getParam(key))
                    .collect(joining());
            scores.put(name + params, result.getPrimaryResult().getStatistics().getPercentile(50));
        }
    }

    /** Runs a load in a JVM of its own, and takes the scores that it prints. */
    private void load(String heap, Class<?> main, String argument) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                System.getProperty("java.home") + "/bin/java", heap, "-cp", System.getProperty("java.class.path")));
        DATABASES.forEach(database -> command.add("-D" + database + ".url=" + System.getProperty(database + ".url")));
        command.addAll(List.of(main.getName(), argument));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        process.inputReader().lines().forEach(line -> {
            System.out.println(line);
            Matcher score = SCORE.matcher(line);
            if (score.matches()) {
                scores.put(score.group(1), Double.valueOf(score.group(2)));
            }
        });
        if (process.waitFor() != 0) {
            throw new IllegalStateException(main.getSimpleName() + " " + argument + " has failed");
        }
    }

    private String ratios() {
        row("`build`, no definition", "Build.factories", "by hand", "Build.byHand", "µs");
        row("Instancio", "Build.instancio", "`build`", "Build.factories", "µs");
        row("Fixture Monkey", "Build.fixtureMonkey", "`build`", "Build.factories", "µs");
        row("Easy Random", "Build.easyRandom", "`build`", "Build.factories", "µs");
        row("`build` with a trait and two overrides", "Build.factoriesWithOverrides", "by hand", "Build.byHand", "µs");
        scores.computeIfPresent("Build.factoriesOnTwoThreads", (name, score) -> score / 2);
        row("`build` on one thread", "Build.factories", "per object on two", "Build.factoriesOnTwoThreads", "µs");
        row("`create` of an order", "Create.factories", "by hand", "Create.byHand", "µs");
        for (String database : DATABASES) {
            for (String kind : InsertLoad.KINDS) {
                String setting = database + " " + kind;
                row("`insert`, " + setting, "Insert.insert " + setting, "JDBC batch", "Insert.jdbc " + setting, "ms");
            }
        }
        row("`insert` of 2,000,000 rows in 128 MB", "Scale.insert 2000000", "200,000", "Scale.insert 200000", "ms");
        row("Population of 1,000,000 rows in 128 MB", "Population.whole", "JDBC batch", "Population.jdbc", "ms");
        row("The same population", "Population.whole", "100,000 rows", "Population.tenth", "ms");
        row("First `create`", "Start.firstCreate", "first `save`", "Start.firstSave", "ms");
        return table.toString();
    }

    private void row(String work, String name, String beside, String other, String unit) {
        Double time = scores.get(name);
        Double baseline = scores.get(other);
        if (time != null && baseline != null) {
            table.append(String.join(
                    " | ",
                    "| " + work,
                    rounded(time) + " " + unit,
                    beside + ": " + rounded(baseline) + " " + unit,
                    rounded(time / baseline) + "× |\n"));
        }
    }

    /** The share of each library's objects that Hibernate Validator accepts. Also draws the chart. */
    private String validity() throws IOException {
        BuildBenchmark build = new BuildBenchmark();
        Validator validator = Validation.buildDefaultValidatorFactory().getValidator();
        List<Maker> makers = List.of(
                new Maker("By hand", "byHand", build::byHand),
                new Maker("Factories", "factories", build::factories),
                new Maker("Easy Random", "easyRandom", build::easyRandom),
                new Maker("Instancio", "instancio", build::instancio),
                new Maker("Fixture Monkey", "fixtureMonkey", build::fixtureMonkey));
        Map<String, Double> bars = new LinkedHashMap<>();
        for (Maker maker : makers) {
            Double time = scores.get("Build." + maker.benchmark());
            if (time != null) {
                long valid = Stream.generate(maker.make())
                        .limit(SAMPLE)
                        .filter(member -> validator.validate(member).isEmpty())
                        .count();
                bars.put(maker.name() + " (" + 100 * valid / SAMPLE + "% valid)", time);
            }
        }
        Files.writeString(Path.of("target/build-time.svg"), Chart.of(bars));
        return "\n" + String.join(", ", bars.keySet()) + "\n";
    }

    private record Maker(String name, String benchmark, Supplier<Member> make) {}

    static String rounded(double value) {
        return new BigDecimal(value).round(new MathContext(3)).toPlainString();
    }
}
