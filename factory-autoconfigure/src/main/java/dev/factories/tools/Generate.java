package dev.factories.tools;

import dev.factories.FactoryException;
import dev.factories.internal.Failure;
import dev.factories.internal.Names;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.spi.FailureKind;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * The command: writes definitions for entities, or converts fixtures.
 *
 * @param into the source folder, or for seed files their folder
 * @param entities the names of the factories to write; none for all
 * @param fixtures files and folders to convert instead
 * @param definitions whether fixtures become definitions rather than seed files
 */
public record Generate(
        Path into,
        String packageName,
        List<String> entities,
        List<Path> fixtures,
        boolean definitions,
        boolean overwrite,
        @Nullable Charset codePage) {
    private static final String RAILS_FILE = "fixtures";

    /** Logs what it wrote, and returns what it could not do. */
    public List<String> run(Engine engine) {
        Output output = new Output(into, overwrite);
        if (!javax.lang.model.SourceVersion.isName(packageName)) {
            throw Failure.input(
                    "factories.generate.package-name must be a Java package, but is " + Shown.value(packageName) + ".");
        } else if (fixtures.isEmpty()) {
            List<String> names = entities.isEmpty() ? engine.directory().undefinedEntities() : entities;
            names.forEach(name -> define(engine, name, output));
        } else {
            convert(engine, output);
        }
        Log log = LogFactory.getLog(Generate.class);
        output.notes.forEach(log::info);
        output.problems.stream().distinct().forEach(log::error);
        return output.problems;
    }

    /** It runs the entity's own code, which may throw anything. */
    private void define(Engine engine, String name, Output output) {
        try {
            DefinitionWriter.write(engine, engine.directory().describe(name).name(), packageName, output);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError failure) {
            output.problems.add("Wrote no definition for " + name + ": "
                    + (failure instanceof FactoryException ? failure.getMessage() : Shown.cause(failure)));
        }
    }

    /** Rails fixtures refer to each other, and so make one seed file. Each data set makes its own. */
    private void convert(Engine engine, Output output) {
        List<Fixtures.Row> together = new ArrayList<>();
        Map<String, List<Fixtures.Row>> groups = new TreeMap<>(Map.of(RAILS_FILE, together));
        for (Path start : fixtures) {
            try (Stream<Path> files = Files.walk(start)) {
                for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                    String name = String.valueOf(file.equals(start) ? file.getFileName() : start.relativize(file))
                            .replace(File.separatorChar, '/');
                    output.attempt(() -> {
                        List<Fixtures.Row> rows = read(engine, file, name, output);
                        if (definitions || rows.stream().allMatch(row -> row.label() != null)) {
                            together.addAll(rows);
                        } else {
                            groups.put(unused(name, groups.keySet()), rows);
                        }
                    });
                }
            } catch (IOException unreadable) {
                output.problems.add("Cannot read " + start + ": " + Shown.cause(unreadable));
            }
        }
        groups.values().removeIf(List::isEmpty);
        groups.forEach((name, rows) -> {
            List<FixtureRows.Resolved> resolved = FixtureRows.of(engine, rows, output);
            if (definitions) {
                FixtureWriter.definitions(engine, resolved, packageName, output);
            } else {
                output.write(Path.of(name + ".yaml"), FixtureWriter.seeds(FixtureOrder.of(resolved, output)));
            }
        });
    }

    /** A seed file's name is its scenario's, so two data sets cannot share one. */
    private static String unused(String file, Set<String> used) {
        String name = StringUtils.stripFilenameExtension(file).replace('/', '-');
        return Stream.iterate(1, number -> number + 1)
                .map(number -> number == 1 ? name : name + "-" + number)
                .filter(candidate ->
                        used.stream().noneMatch(other -> Names.key(other).equals(Names.key(candidate))))
                .findFirst()
                .orElseThrow();
    }

    private List<Fixtures.Row> read(Engine engine, Path file, String name, Output output) {
        // Rails keeps the attachments for its tests in "files".
        if (name.startsWith("files/") || !name.matches("(?i).*\\.(ya?ml|json|xml)")) {
            output.notes.add("Skipped " + file + ", which is no fixture in YAML, JSON or XML.");
            return List.of();
        }
        try {
            List<Fixtures.Row> rows =
                    Fixtures.read(name, Files.readAllBytes(file), codePage, table -> isTable(engine, table), output);
            if (rows.isEmpty()) {
                output.notes.add("Skipped " + file + ", which has no rows.");
            }
            return rows;
        } catch (IOException unreadable) {
            throw new Failure(FailureKind.INPUT, "Cannot read " + file + ": " + Shown.cause(unreadable), unreadable);
        }
    }

    private static boolean isTable(Engine engine, String name) {
        try {
            return Inspection.canCreate(engine, Inspection.untyped(engine.table(name)));
        } catch (Failure unknown) {
            return false;
        }
    }
}
