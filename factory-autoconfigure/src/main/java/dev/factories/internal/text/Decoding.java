package dev.factories.internal.text;

import dev.factories.internal.Failure;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into text with Unix line ends, and guesses only where a guess cannot go wrong. */
public final class Decoding {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Charset CENTRAL = Charset.forName("windows-1250");

    private Decoding() {}

    /** The code page is for a file that is not Unicode, and the remedy says how to name one. */
    public static String text(String file, byte[] bytes, @Nullable Charset codePage, String remedy) {
        Charset marked = marked(bytes);
        String text;
        if (marked != null) {
            text = strictly(bytes, marked)
                    .orElseThrow(() -> Failure.input(
                            file + " starts as " + marked + " but does not go on as it. Save it as UTF-8."));
        } else {
            text = strictly(bytes, StandardCharsets.UTF_8).orElseGet(() -> legacy(file, bytes, codePage, remedy));
        }
        if (text.startsWith("PK\3\4") || text.indexOf('\0') >= 0) {
            throw Failure.input(file + " is not text. Export it as CSV, YAML or JSON in UTF-8.");
        }
        String lines = text.replaceFirst("^\uFEFF+", "").replace("\u001a", "").replaceAll("\r++\n?", "\n");

        // A code fence comes along when text is pasted from Markdown.
        return lines.startsWith("```") ? lines.replaceAll("\\A```.*|```\\s*\\z", "") : lines;
    }

    private static @Nullable Charset marked(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        } else if (start.matches("0000feff|000000..")) {
            return Charset.forName("UTF-32BE");
        } else if (start.matches("fffe.*|..00..00")) {
            return StandardCharsets.UTF_16LE;
        }
        return start.matches("feff.*|00..00..")
                ? StandardCharsets.UTF_16BE
                : start.startsWith("efbbbf") ? StandardCharsets.UTF_8 : null;
    }

    /** Letters that the two commonest code pages agree on, standing among ASCII ones, can be nothing else. */
    private static String legacy(String file, byte[] bytes, @Nullable Charset codePage, String remedy) {
        if (codePage != null) {
            return strictly(bytes, codePage)
                    .orElseThrow(
                            () -> Failure.input(file + " is neither UTF-8 nor " + codePage + ". Save it as UTF-8."));
        }
        String western = new String(bytes, WESTERN);
        String central = new String(bytes, CENTRAL);
        int line = 1;
        for (int i = 0, run = 0; i < bytes.length && !western.startsWith("PK\3\4"); i++) {
            run = bytes[i] < 0 ? run + 1 : 0;
            line += bytes[i] == '\n' ? 1 : 0;
            // Two bytes that are one UTF-8 letter mean that the file mixes encodings.
            boolean mixed = run == 2 && (bytes[i - 1] & 0xfe) == 0xc2 && (bytes[i] & 0xc0) == 0x80;
            if (western.charAt(i) != central.charAt(i) || western.charAt(i) == '\uFFFD' || run > 2 || mixed) {
                throw Fields.at(file, line, "this is not UTF-8, and its code page cannot be told. " + remedy);
            }
        }
        return western;
    }

    private static Optional<String> strictly(byte[] bytes, Charset charset) {
        try {
            return Optional.of(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException other) {
            return Optional.empty();
        }
    }
}
