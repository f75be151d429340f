package dev.factories.seeding;

import dev.factories.internal.Lazy;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.jdbc.DataSources;
import dev.factories.internal.journal.Archive;
import javax.sql.DataSource;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/** Chooses where the endpoint's tags are kept. */
public final class Archives {

    private Archives() {}

    /** It looks at the application only when the first request comes. */
    public static Archive of(Engine engine, ApplicationContext context) {
        Lazy<Archive> chosen = new Lazy<>(() -> choose(engine, context));
        return (writing, earlier) -> chosen.get().open(writing, earlier);
    }

    private static Archive choose(Engine engine, ApplicationContext context) {
        boolean jdbc = ClassUtils.isPresent("org.springframework.jdbc.core.JdbcTemplate", context.getClassLoader());
        DataSource source = jdbc ? DataSources.primary(context).orElse(null) : null;
        // With no record to count the starts by, only the time tells them apart. A test has to be repeatable.
        long uncounted = engine.settings().tracking() ? 0 : context.getStartupDate();
        if (source == null) {
            return Archive.none("there is no DataSource to record them in.", uncounted);
        }
        return DatabaseArchive.on(engine, source, context, uncounted);
    }
}
