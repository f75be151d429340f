package dev.factories.classes;

import dev.factories.support.Molecules;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryColumnsTests {
    @Test
    void libraryValuesAndAssociationsAreSaved(@TempDir Path classes) throws IOException {
        Molecules.run(LibraryColumns.class, classes);
    }
}
