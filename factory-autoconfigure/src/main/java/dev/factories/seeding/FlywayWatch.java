package dev.factories.seeding;

import dev.factories.internal.Shown;
import dev.factories.seeding.Migrations.Open;
import dev.factories.seeding.Migrations.Stage;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.callback.Callback;
import org.flywaydb.core.api.callback.Event;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;

/** Hears from Boot's Flyway when it migrates. A Flyway that it has not heard from is asked what is pending. */
public final class FlywayWatch implements Migrations.Watch {
    private static final List<Event> HEARD =
            List.of(Event.BEFORE_MIGRATE, Event.AFTER_MIGRATE, Event.AFTER_MIGRATE_ERROR);

    private final ListableBeanFactory beans;
    private volatile @Nullable Event last;

    public FlywayWatch(ListableBeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public List<Open> open() {
        Map<String, Flyway> all = beans.getBeansOfType(Flyway.class);
        Event before = last;
        List<Open> pending = before == null || (before == Event.AFTER_MIGRATE && all.size() > 1)
                ? all.entrySet().stream()
                        .flatMap(bean -> pending(bean.getKey(), bean.getValue()).stream())
                        .toList()
                : List.of();
        // Read again, because a migration may have begun while the history was being read.
        Event now = last;
        return now == Event.BEFORE_MIGRATE
                ? List.of(new Open(Stage.RUNNING, "Flyway is still migrating in the background."))
                : now == Event.AFTER_MIGRATE_ERROR
                        ? List.of(new Open(Stage.IN_DOUBT, "A migration of Flyway's has failed."))
                        : pending;
    }

    private static Optional<Open> pending(String bean, Flyway flyway) {
        try {
            MigrationInfo[] pending = flyway.info().pending();
            return pending.length == 0
                    ? Optional.empty()
                    : Optional.of(new Open(
                            Stage.NOT_BEGUN,
                            "Flyway (bean " + bean + ") has not applied " + pending[0].getScript() + "."));
        } catch (FlywayException failure) {
            return Optional.of(new Open(
                    Stage.IN_DOUBT, "Flyway (bean " + bean + ") cannot say what is pending: " + Shown.cause(failure)));
        }
    }

    /** A proxy, because the interface's signatures differ between the versions of Flyway that Boot 3.5 and Boot 4 bring. */
    public Callback callback() {
        InvocationHandler handler = (proxy, method, arguments) -> switch (method.getName()) {
            case "supports" -> HEARD.contains(arguments[0]);
            case "canHandleInTransaction" -> true;
            case "handle" -> {
                last = (Event) arguments[0];
                yield null;
            }
            // Callbacks run in the order of their names, and the application's own may still write rows.
            case "getCallbackName" -> "~factories";
            case "equals" -> proxy == arguments[0];
            case "hashCode", "toString" -> method.invoke(this);
            default -> InvocationHandler.invokeDefault(proxy, method, arguments);
        };
        return (Callback)
                Proxy.newProxyInstance(Callback.class.getClassLoader(), new Class<?>[] {Callback.class}, handler);
    }
}
