package dev.factories.tools;

import static java.util.Objects.requireNonNull;

import dev.factories.FactoryException;
import dev.factories.internal.Shown;
import dev.factories.internal.text.Fields;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** The folder that the command writes to, and what it has to say. */
final class Output {
    private final java.nio.file.Path folder;
    private final boolean overwrite;
    final List<String> notes = new ArrayList<>();
    final List<String> problems = new ArrayList<>();

    Output(java.nio.file.Path folder, boolean overwrite) {
        this.folder = folder;
        this.overwrite = overwrite;
    }

    void write(java.nio.file.Path relative, String text) {
        java.nio.file.Path file = folder.resolve(relative);
        try {
            Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
            Files.writeString(
                    file,
                    text,
                    overwrite ? StandardOpenOption.CREATE : StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.TRUNCATE_EXISTING);
            notes.add("Wrote " + file);
        } catch (FileAlreadyExistsException there) {
            notes.add("Kept " + file + ". To replace it, set factories.generate.overwrite=true.");
        } catch (IOException unwritable) {
            problems.add("Cannot write " + file + ": " + Shown.cause(unwritable));
        }
    }

    void report(Fields place, String key, String problem) {
        problems.add(String.valueOf(place.problem(key, problem).getMessage()));
    }

    /** Runs the work, and notes its failure rather than stopping. */
    void attempt(Runnable work) {
        try {
            work.run();
        } catch (FactoryException failure) {
            problems.add(String.valueOf(failure.getMessage()));
        }
    }
}
