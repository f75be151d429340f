package dev.factories.classes;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.factories.support.Database;
import dev.factories.support.Molecules;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryColumnsTests {
    @Test
    void libraryValuesAndAssociationsAreSaved(@TempDir Path classes) throws IOException {
        assumeTrue(Database.CURRENT == Database.H2, "The other servers have no spatial extension");
        Molecules.run(LibraryColumns.class, classes);
    }
}
