package dev.factories.internal.value;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The English pools, drawn from Datafaker when this library is built. Loading Datafaker's data takes about a second,
 * which the first call of every test run would otherwise pay.
 */
public final class EnglishWords {
    private EnglishWords() {}

    /** Writes the pools below the given directory of classes. */
    public static void main(String[] arguments) throws IOException {
        Path directory = Files.createDirectories(
                Path.of(arguments[0], EnglishWords.class.getPackageName().replace('.', '/')));
        Vocabulary vocabulary = new Vocabulary(Locale.ENGLISH);
        for (Vocabulary.Word word : Vocabulary.Word.values()) {
            Files.writeString(directory.resolve(word + ".txt"), String.join("\n", vocabulary.draw(word)));
        }
    }

    /** Null in a build that skipped the step, such as an IDE's. Datafaker then gives the same words. */
    static String @Nullable [] read(Vocabulary.Word word) {
        try (InputStream words = EnglishWords.class.getResourceAsStream(word + ".txt")) {
            return words == null ? null : new String(words.readAllBytes(), StandardCharsets.UTF_8).split("\n", -1);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
