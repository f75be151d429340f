package dev.factories.internal.store;

import dev.factories.internal.Shown;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;

/** The application's caches, which do not hear of rows that are made or deleted behind its services' backs. */
public final class Caches {

    private static final Log log = LogFactory.getLog("dev.factories.caches");

    private final Supplier<List<CacheManager>> managers;

    public Caches(Supplier<List<CacheManager>> managers) {
        this.managers = managers;
    }

    /** The rows have changed by now, so a cache that cannot be reached fails nothing. */
    public void clear() {
        for (CacheManager manager : managers.get()) {
            try {
                for (String name : manager.getCacheNames()) {
                    Optional.ofNullable(manager.getCache(name)).ifPresent(Cache::invalidate);
                }
            } catch (RuntimeException unreachable) {
                log.warn("Cannot clear the caches of " + manager.getClass().getSimpleName()
                        + ", so they may show rows as they were. " + Shown.cause(unreachable));
            }
        }
    }
}
