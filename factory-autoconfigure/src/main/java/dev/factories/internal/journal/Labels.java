package dev.factories.internal.journal;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.model.Containers;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives records labels, and gets them back. */
public final class Labels {
    private static final Pattern POSITION = Pattern.compile("(.*)\\[(\\d{1,9})]");

    private Labels() {}

    public static void give(Journal journal, String name, Object records) {
        List<Object> all = Containers.flatten("label", records);
        journal.put(
                new Journal.Label(name, records instanceof Collection<?> || records instanceof Object[], () -> all));
    }

    /** The records behind {@code vips} or {@code vips[1]}. */
    public static <T> List<T> all(Journal journal, String reference, Class<T> type) {
        Matcher position = POSITION.matcher(reference);
        List<Object> records = journal.label(position.matches() ? position.group(1) : reference)
                .records()
                .get();
        if (position.matches()) {
            int index = Integer.parseInt(position.group(2));
            if (index >= records.size()) {
                throw Failure.input("There is no " + Shown.value(reference) + ": that label has "
                        + Shown.count(records.size(), "record") + ", counted from 0.");
            }
            records = List.of(records.get(index));
        }
        for (Object record : records) {
            if (!type.isInstance(record)) {
                throw Failure.input("The label " + Shown.value(reference) + " stands for " + Shown.value(record)
                        + ", not for " + type.getSimpleName() + ".");
            }
        }
        return records.stream().map(type::cast).toList();
    }

    public static <T> T one(Journal journal, String reference, Class<T> type) {
        List<T> records = all(journal, reference, type);
        if (records.size() != 1) {
            throw Failure.input("The label " + Shown.value(reference) + " has " + Shown.count(records.size(), "record")
                    + ". Ask for one, as in \"" + reference + "[0]\", or use allLabelled(...).");
        }
        return records.get(0);
    }
}
