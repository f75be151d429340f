package dev.factories.internal.seeds;

import static java.util.Objects.requireNonNull;

import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import dev.factories.internal.Shown;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.scenario.ScenarioSource;
import dev.factories.internal.text.Decoding;
import dev.factories.spi.FailureKind;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.util.StringUtils;

/** Finds the seed files. Each is read when it is first needed. */
public final class SeedFiles {
    private static final int LARGEST = 10 * 1024 * 1024;

    private final Engine engine;
    private final @Nullable Charset codePage;
    private final Map<String, Lazy<SeedFile>> files = new LinkedHashMap<>();

    private SeedFiles(Engine engine, @Nullable Charset codePage) {
        this.engine = engine;
        this.codePage = codePage;
    }

    /** A scenario per file in or below the locations, in the order of their names. */
    public static List<ScenarioSource> in(
            Engine engine, ResourcePatternResolver resolver, List<String> locations, @Nullable Charset codePage) {
        SeedFiles seeds = new SeedFiles(engine, codePage);
        return locations.stream()
                .flatMap(location -> resources(resolver, location))
                .distinct()
                .filter(resource ->
                        String.valueOf(resource.getFilename()).matches("(?i)[^.~].*\\.(ya?ml|json|csv|tsv)"))
                .sorted(Comparator.comparing(resource -> String.valueOf(resource.getFilename())))
                .map(seeds::source)
                .toList();
    }

    private static Stream<Resource> resources(ResourcePatternResolver resolver, String location) {
        try {
            return Arrays.stream(resolver.getResources(StringUtils.trimTrailingCharacter(location, '/') + "/**/*.*"));
        } catch (FileNotFoundException none) {
            return Stream.empty();
        } catch (IOException unreadable) {
            throw new Failure(
                            FailureKind.SCENARIO,
                            "Cannot list the seed files in " + location + ": " + Shown.cause(unreadable),
                            unreadable)
                    .placed();
        }
    }

    private ScenarioSource source(Resource resource) {
        String file = requireNonNull(resource.getFilename());
        // A number in front orders the files, and is no part of the name.
        String name = ScenarioSource.nameOf(
                StringUtils.stripFilenameExtension(file).replaceFirst("^\\d+[-_. ]+(?=\\p{L})", ""));
        boolean table = file.matches("(?i).*\\.[ct]sv");
        Lazy<SeedFile> read = new Lazy<>(() -> {
            try {
                return new SeedFile(
                        engine,
                        file,
                        () -> text(resource),
                        (text, mistakes) -> table
                                ? CsvSeeds.read(engine, file, name, text, mistakes)
                                : YamlSeeds.read(file, text, mistakes),
                        new Givers(files));
            } catch (Failure failure) {
                throw new Failure(FailureKind.SCENARIO, String.valueOf(failure.getMessage()), failure);
            }
        });
        files.put(name, read);
        return new ScenarioSource(name, file, !table, read::get);
    }

    private String text(Resource resource) {
        String file = requireNonNull(resource.getFilename());
        String text = Decoding.text(
                file,
                bytes(file, resource),
                codePage,
                "Save it as UTF-8, or set factories.seeding.encoding, for example to windows-1252.");
        if (text.isBlank()) {
            throw Failure.input(file + " is empty. Fill it or remove it.");
        }
        return text;
    }

    private static byte[] bytes(String file, Resource resource) {
        try (InputStream stream = resource.getInputStream()) {
            byte[] bytes = stream.readNBytes(LARGEST + 1);
            if (bytes.length > LARGEST) {
                throw Failure.input(file + " is larger than 10 MB. Split it, or use count or a Java scenario.");
            }
            return bytes;
        } catch (IOException unreadable) {
            throw new Failure(FailureKind.INPUT, "Cannot read " + file + ": " + Shown.cause(unreadable), unreadable)
                    .placed();
        }
    }
}
