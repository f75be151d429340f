package dev.factories.autoconfigure;

import dev.factories.internal.engine.Settings;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.core.env.Environment;

/**
 * The properties under {@code factories}.
 *
 * @param packages Packages to scan for definitions, besides the application's own.
 * @param randomSeed Seed of all random values: a number, or "random" to pick one and log it.
 * @param locale Locale of names, addresses and other lifelike values.
 * @param maxDepth How many relations deep a graph may be.
 * @param maxObjects How many objects one build or create call may hold.
 * @param forbiddenProfiles Profiles under which there is no endpoint and no seeding, whatever else is set.
 */
@ConfigurationProperties("factories")
record FactoriesProperties(
        @DefaultValue List<String> packages,
        @DefaultValue(Settings.DEFAULT_RANDOM_SEED) String randomSeed,
        @DefaultValue("en") Locale locale,
        @DefaultValue("" + Settings.DEFAULT_MAX_DEPTH) int maxDepth,
        @DefaultValue("" + Settings.DEFAULT_MAX_OBJECTS) int maxObjects,
        @DefaultValue({"prod", "production"}) List<String> forbiddenProfiles,
        @DefaultValue Endpoint endpoint,
        @DefaultValue Seeding seeding) {

    /**
     * The endpoint.
     *
     * @param enabled Whether to serve /dev/factories. By default, only under the dev profile.
     * @param token Secret that callers send as X-Factories-Token. Without one, only this machine may call.
     */
    record Endpoint(@Nullable Boolean enabled, @Nullable String token) {

        @Override
        public String toString() {
            return "Endpoint[enabled=" + enabled + "]";
        }
    }

    /**
     * Seeding.
     *
     * @param enabled Whether to run scenarios at startup. By default, only under the dev profile.
     */
    record Seeding(@Nullable Boolean enabled) {}

    /** For conditions and scanning, which run before there are beans. */
    static FactoriesProperties of(Environment environment) {
        return Binder.get(environment).bindOrCreate("factories", FactoriesProperties.class);
    }

    /** Whether a feature with this {@code enabled} setting is on. */
    boolean allows(@Nullable Boolean enabled, Environment environment) {
        String[] active = environment.getActiveProfiles();
        List<String> profiles = List.of(active.length > 0 ? active : environment.getDefaultProfiles());
        boolean forbidden =
                profiles.stream().anyMatch(profile -> forbiddenProfiles.stream().anyMatch(profile::equalsIgnoreCase));
        return !forbidden && (enabled != null ? enabled : profiles.contains("dev"));
    }
}
