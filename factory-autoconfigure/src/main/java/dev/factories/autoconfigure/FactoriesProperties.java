package dev.factories.autoconfigure;

import dev.factories.internal.Failure;
import dev.factories.internal.Shown;
import dev.factories.internal.settings.Settings;
import dev.factories.spi.FailureKind;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.core.env.Environment;
import org.springframework.util.unit.DataSize;

/**
 * The properties under {@code factories}.
 *
 * @param packages Packages to scan for definitions, besides the application's own.
 * @param tables Plain tables that get a factory by name, and so are served by the endpoint.
 * @param randomSeed Seed of all random values: a number, or "random" to pick one and log it.
 * @param locale Locale of names, addresses and other lifelike values.
 * @param maxDepth How many relations deep a graph may be.
 * @param maxObjects How many objects one build or create call may hold.
 * @param shard This process's part of a load that several share, as an index from 0 and a count.
 * @param cleanUp Whether to delete what the factories created after each test.
 * @param clearCaches Whether to clear Spring's caches once a request, seeding or a clean-up has changed rows.
 * @param profile Whether to report, at the end of a test run, where its rows and time came from.
 * @param forbiddenProfiles Profiles under which there is no endpoint and no seeding, whatever else is set.
 */
@ConfigurationProperties("factories")
record FactoriesProperties(
        @DefaultValue List<String> packages,
        @DefaultValue List<String> tables,
        @DefaultValue(Settings.DEFAULT_RANDOM_SEED) String randomSeed,
        @DefaultValue("en") Locale locale,
        @DefaultValue("" + Settings.DEFAULT_MAX_DEPTH) int maxDepth,
        @DefaultValue("" + Settings.DEFAULT_MAX_OBJECTS) int maxObjects,
        @DefaultValue("0/1") String shard,
        @DefaultValue("false") boolean cleanUp,
        @DefaultValue("true") boolean clearCaches,
        @DefaultValue("false") boolean profile,
        @DefaultValue({"prod", "production"}) List<String> forbiddenProfiles,
        @DefaultValue Endpoint endpoint,
        @DefaultValue Seeding seeding,
        @DefaultValue Generate generate) {

    /**
     * The endpoint.
     *
     * @param enabled Whether to serve it. By default, only under the dev profile.
     * @param path Where to serve it, below the context path.
     * @param bypassSecurity Whether its requests go round Spring Security. Its own guard still applies.
     * @param token Secret that callers send as X-Factories-Token. Without one, only this machine may call.
     * @param maxBodySize How large a request's body may be.
     * @param maxJsonDepth How deep a request's JSON may be nested.
     * @param maxItems How large a request's count may be.
     * @param maxObjects How many objects a request may make, nested ones included.
     * @param maxRemembered How many records and labels are remembered for DELETE. Past that, the oldest are forgotten.
     */
    record Endpoint(
            @Nullable Boolean enabled,
            @DefaultValue("/dev/factories") String path,
            @DefaultValue("false") boolean bypassSecurity,
            @Nullable String token,
            @DefaultValue("1MB") DataSize maxBodySize,
            @DefaultValue("32") int maxJsonDepth,
            @DefaultValue("10000") int maxItems,
            @DefaultValue("100000") int maxObjects,
            @DefaultValue("250000") int maxRemembered) {

        /** With a slash in front, and none at the end. */
        String checkedPath() {
            String checked = "/" + path.strip().replaceAll("^/|/$", "");
            if (!checked.matches("(/(?!\\.+(/|$))[\\w.~-]+)+")) {
                throw new Failure(
                        FailureKind.INPUT,
                        "factories.endpoint.path must be a path such as /api/dev/factories, of letters, digits, dots, dashes and underscores, but is "
                                + Shown.value(path) + ".");
            }
            return checked;
        }

        @Override
        public String toString() {
            return "Endpoint[enabled=" + enabled + "]";
        }
    }

    /**
     * Seeding.
     *
     * @param enabled Whether to run scenarios at startup. By default, only under one of the seeding profiles.
     * @param profiles Profiles under which scenarios run at startup.
     * @param scenarios Scenarios to run, each perhaps with a preset, as in "shop:large". By default, all.
     * @param populate Size of a population to make after the scenarios, or 0 for none. It turns seeding on where no profile is active.
     * @param exit Whether to seed, under any profile that is not forbidden, and then exit.
     * @param again For one start: "true" removes what seeding made and seeds again, and "with-dependents" also removes what refers to it.
     * @param varied Whether all that is seeded gets varied values, as with varied().
     * @param migrationTimeout How long seeding waits for a migration that runs in the background.
     * @param locations Folders with seed files.
     * @param encoding Code page of the seed files that are not Unicode.
     */
    record Seeding(
            @Nullable Boolean enabled,
            @DefaultValue("dev") List<String> profiles,
            @DefaultValue List<String> scenarios,
            @DefaultValue("0") long populate,
            @DefaultValue("false") boolean exit,
            @DefaultValue("false") String again,
            @DefaultValue("false") boolean varied,
            @DefaultValue("5m") Duration migrationTimeout,
            @DefaultValue("classpath*:db/seeds") List<String> locations,
            @Nullable Charset encoding) {}

    /**
     * The command that writes definitions or converts fixtures.
     *
     * @param into Folder to write to. Setting it runs the command, after which the application exits.
     * @param packageName Package of the definitions. By default, "factories" below the application's.
     * @param entities Entities to write definitions for. By default, all that have none.
     * @param fixtures Files and folders of old fixtures to convert instead.
     * @param definitions Whether fixtures become definitions rather than seed files.
     * @param overwrite Whether to replace files that are there.
     */
    record Generate(
            @Nullable String into,
            @Nullable String packageName,
            @DefaultValue List<String> entities,
            @DefaultValue List<String> fixtures,
            @DefaultValue("false") boolean definitions,
            @DefaultValue("false") boolean overwrite) {}

    boolean allowsGenerating(Environment environment) {
        return allows(generate.into() != null, List.of(), environment);
    }

    /** For conditions and scanning, which run before there are beans. */
    static FactoriesProperties of(Environment environment) {
        return Binder.get(environment).bindOrCreate("factories", FactoriesProperties.class);
    }

    boolean allowsEndpoint(Environment environment) {
        return allows(endpoint.enabled(), List.of("dev"), environment);
    }

    boolean allowsSeeding(Environment environment) {
        Boolean enabled = seeding.enabled();
        boolean implied = seeding.exit() || (seeding.populate() != 0 && environment.getActiveProfiles().length == 0);
        return allows((enabled == null && implied) ? Boolean.TRUE : enabled, seeding.profiles(), environment);
    }

    private boolean allows(@Nullable Boolean enabled, List<String> byDefault, Environment environment) {
        String[] active = environment.getActiveProfiles();
        List<String> profiles = List.of(active.length > 0 ? active : environment.getDefaultProfiles());
        boolean forbidden =
                profiles.stream().anyMatch(profile -> forbiddenProfiles.stream().anyMatch(profile::equalsIgnoreCase));
        return !forbidden && (enabled != null ? enabled : profiles.stream().anyMatch(byDefault::contains));
    }
}
