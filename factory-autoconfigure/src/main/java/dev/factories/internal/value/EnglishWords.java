package dev.factories.internal.value;

import dev.factories.internal.lifelike.Vocabulary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * The English pools, drawn from Datafaker when this library is built. Loading Datafaker's data takes about a second,
 * which the first call of every test run would otherwise pay.
 */
public final class EnglishWords {
    private EnglishWords() {}

    /** Writes the pools below the given directory of classes. */
    public static void main(String[] arguments) throws IOException {
        Path directory = Files.createDirectories(
                Path.of(arguments[0], Vocabulary.class.getPackageName().replace('.', '/')));
        Vocabulary vocabulary = new Vocabulary(Locale.ENGLISH);
        for (Vocabulary.Word word : Vocabulary.Word.values()) {
            Files.writeString(directory.resolve(word + ".txt"), vocabulary.draw(word));
        }
    }
}
