package dev.factories.internal.varied;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something that happens to a row, as {@code stages.txt} ranks it.
 *
 * @param reached how far a row at this stage has come. For a way out, such as being cancelled, that is less than its rank.
 */
record Stage(String word, int rank, int reached) {

    static final int OPENING = 10;
    /** For an event that the table does not know. */
    static final int MIDWAY = 45;

    static final int DONE = 60;
    /** The ways out after this one hide their row. */
    static final int LAST_VISIBLE = 80;

    static final int LATEST = 90;

    private static final Map<String, Stage> BY_FORM = read();

    static final Stage PAID = Objects.requireNonNull(BY_FORM.get("paid"));

    private static Map<String, Stage> read() {
        Map<String, Stage> stages = new HashMap<>();
        Words.table("stages.txt").forEach(line -> {
            String[] ranks = line.get(0).split("<", -1);
            for (String entry : line.subList(1, line.size())) {
                List<String> forms = List.of(entry.split("/", -1));
                Stage stage =
                        new Stage(forms.get(0), Integer.parseInt(ranks[0]), Integer.parseInt(ranks[ranks.length - 1]));
                forms.forEach(form -> stages.put(form, stage));
            }
        });
        return Map.copyOf(stages);
    }

    /** That of the last word that has one: {@code orderShippedAt} is about shipping. */
    static @Nullable Stage of(Words words) {
        List<String> all = words.all();
        Stage stage = null;
        for (int i = all.size() - 1; stage == null && i >= 0; i--) {
            stage = BY_FORM.getOrDefault(i == 0 ? "" : all.get(i - 1) + "_" + all.get(i), BY_FORM.get(all.get(i)));
        }
        if (words.has("unpaid")) {
            return PAID.justBefore();
        }
        return stage != null && stage.isMilestone() && !stage.isWayOut() && words.has("before")
                ? stage.justBefore()
                : stage;
    }

    private Stage justBefore() {
        return new Stage(word, rank - 1, reached - 1);
    }

    boolean fallsShortOf(@Nullable Stage other) {
        return other != null && word.equals(other.word) && rank < other.rank;
    }

    /** Whether a row's time has run out by then. */
    boolean isOver() {
        return isWayOut() ? word.equals("expired") : rank >= DONE && rank < LATEST;
    }

    static String usualForm(String word) {
        Stage stage = BY_FORM.get(word);
        return stage == null ? word : stage.word;
    }

    boolean isWayOut() {
        return reached < rank;
    }

    /** Whether some rows get there and others do not. */
    boolean isMilestone() {
        return rank > OPENING && rank < LATEST;
    }
}
