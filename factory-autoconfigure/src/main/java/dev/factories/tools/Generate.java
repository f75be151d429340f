package dev.factories.tools;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
    /** Logs what it wrote, and returns what it could not do. */
    public List<String> run(Engine engine) {
        Output output = new Output(into, overwrite);
        if (!javax.lang.model.SourceVersion.isName(packageName)) {
            throw Failure.input(
                    "factories.generate.package-name must be a Java package, but is " + Shown.value(packageName) + ".");
        } else if (fixtures.isEmpty()) {
            List<String> names = entities.isEmpty() ? engine.undefinedEntities() : entities;
            names.forEach(name -> output.attempt(
                    () -> DefinitionWriter.write(engine, engine.describe(name).name(), packageName, output)));
        } else {
            convert(engine, output);
        }
        Log log = LogFactory.getLog(Generate.class);
        output.notes.forEach(log::info);
        output.problems.stream().distinct().forEach(log::error);
        return output.problems;
    }

    /** Rails fixtures refer to each other, and so make one seed file. Each data set makes its own. */
    private void convert(Engine engine, Output output) {
        Map<String, List<Fixtures.Row>> groups = new TreeMap<>();
        for (Path start : fixtures) {
            try (Stream<Path> files = Files.walk(start)) {
                for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                    String name = String.valueOf(file.getFileName());
                    if (name.matches("(?i).*\\.(ya?ml|xml)")) {
                        output.attempt(() -> read(file, output)
                                .forEach(row -> groups.computeIfAbsent(
                                                row.label() != null || definitions
                                                        ? "fixtures"
                                                        : StringUtils.stripFilenameExtension(name),
                                                any -> new ArrayList<>())
                                        .add(row)));
                    } else {
                        output.notes.add("Skipped " + file + ", which is neither YAML nor XML.");
                    }
                }
            } catch (IOException unreadable) {
                output.problems.add("Cannot read " + start + ": " + Shown.cause(unreadable));
            }
        }
        groups.forEach((name, rows) -> {
            List<FixtureRows.Resolved> resolved = FixtureRows.of(engine, rows, output);
            if (definitions) {
                FixtureWriter.definitions(engine, resolved, packageName, output);
            } else {
                output.write(Path.of(name + ".yaml"), FixtureWriter.seeds(resolved));
            }
        });
    }

    private List<Fixtures.Row> read(Path file, Output output) {
        try {
            return Fixtures.read(file, codePage, output);
        } catch (IOException unreadable) {
            throw new Failure(Failure.Kind.INPUT, "Cannot read " + file + ": " + Shown.cause(unreadable), unreadable);
        }
    }
}
