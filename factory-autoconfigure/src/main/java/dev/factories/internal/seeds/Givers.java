package dev.factories.internal.seeds;

import dev.factories.internal.Failure;
import dev.factories.internal.Lazy;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Finds the seed files that give a label or an id. */
record Givers(Map<String, Lazy<SeedFile>> files) implements SeedFile.Others {
    private static final Log log = LogFactory.getLog(Givers.class);

    @Override
    public Optional<String> giving(String label) {
        return files.entrySet().stream()
                .filter(file -> file.getValue().get().gives(label))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Where several files give an id, they are alternatives, and it is for the user to choose one. */
    @Override
    public Stream<String> giving(Set<RecordId> ids, SeedFile asking) {
        if (ids.isEmpty()) {
            return Stream.empty();
        }
        Map<RecordId, Optional<String>> only = new LinkedHashMap<>();
        files.forEach((name, file) -> {
            try {
                if (!file.get().equals(asking)) {
                    file.get()
                            .givenAmong(ids)
                            .forEach(id -> only.merge(id, Optional.of(name), (one, other) -> Optional.empty()));
                }
            } catch (Failure faulty) {
                // The rows may be there already, and a file that is not needed has never stopped another.
                log.warn("Cannot tell whether the seed file " + name + " gives ids that another uses. "
                        + faulty.getMessage());
            }
        });
        return only.values().stream().flatMap(Optional::stream);
    }
}
