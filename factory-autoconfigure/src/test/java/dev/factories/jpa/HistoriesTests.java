package dev.factories.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.support.Database;
import dev.factories.support.JpaTest;
import dev.factories.support.Row;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Random histories of what the factories and the application do to one database, held against a plain list of whose row is
 * whose. Each history follows from its seed. {@code -Dhistories=2000} runs more of them.
 */
class HistoriesTests extends JpaTest {
    private static final int STEPS = 30;

    @Entity(name = "Owner")
    static class Owner extends Row {
        String name;
        String email;
        String remark;
    }

    @Entity(name = "Pet")
    static class Pet extends Row {
        String name;
        String email;
        String remark;

        @ManyToOne
        Owner owner;
    }

    @Entity(name = "Breeder")
    static class Breeder {
        @Id
        String id;

        String name;
        String email;
        String remark;
    }

    private static final List<String> TABLES = List.of("owner", "pet", "breeder", "visit");

    private record Key(String table, String id) {}

    /** A row as the model has it. The object is null for the application's own. */
    private static final class Known {
        final Object object;
        Map<String, Object> values;

        /** Whether SQL has overwritten all that it could be recognised by, so that it may stay. */
        boolean blurred;

        Known(Object object) {
            this.object = object;
        }
    }

    private final Map<Key, Known> model = new LinkedHashMap<>();
    private final List<String> history = new ArrayList<>();
    private Random random;
    private int serial;

    @BeforeAll
    void plainTable() {
        Database.execute(
                url,
                "create table visit (id " + Database.CURRENT.identity()
                        + ", name varchar(80), email varchar(80), remark varchar(80))");
    }

    @TestFactory
    Stream<DynamicTest> noForeignRowIsLostAndNoTransactionLeftOpen() {
        return IntStream.range(0, Integer.getInteger("histories", 25))
                .mapToObj(seed -> DynamicTest.dynamicTest("seed " + seed, () -> play(seed)));
    }

    private void play(int seed) {
        random = new Random(seed);
        history.clear();
        model.clear();
        TABLES.forEach(table -> Database.CURRENT.truncate(url, table));
        factories.cleanUpWithDependents();
        Map<String, Runnable> steps = new TreeMap<>(Map.of(
                "create", this::create,
                "create again", this::create,
                "link", this::link,
                "roll back", this::rollBack,
                "throw", this::fail,
                "insert", this::insert,
                "update", this::update,
                "delete", this::delete,
                "truncate", this::truncate,
                "clean up", this::cleanUp));
        for (int step = 0; step <= STEPS; step++) {
            String name = step == STEPS ? "clean up" : pick(List.copyOf(steps.keySet()));
            history.add(name);
            steps.get(name).run();
            check();
        }
    }

    private <E> E pick(List<E> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private Optional<Key> any(Predicate<Key> wanted) {
        List<Key> keys = model.keySet().stream().filter(wanted).toList();
        return keys.isEmpty() ? Optional.empty() : Optional.of(pick(keys));
    }

    private Map<Key, Map<String, Object>> stored() {
        Map<Key, Map<String, Object>> rows = new LinkedHashMap<>();
        TABLES.forEach(table -> jdbc.queryForList("select * from " + table + " order by id")
                .forEach(row -> rows.put(new Key(table, row.get("id").toString()), row)));
        return rows;
    }

    /** The database has exactly the model's rows, with the values that were last seen. */
    private void check() {
        Map<Key, Map<String, Object>> rows = stored();
        assertThat(rows.keySet()).as("rows after %s", history).isEqualTo(model.keySet());
        model.forEach((key, known) -> {
            known.values = known.values == null ? rows.get(key) : known.values;
            assertThat(rows.get(key)).as("%s after %s", key, history).isEqualTo(known.values);
        });
        assertThat(TransactionSynchronizationManager.getResourceMap())
                .as("after %s", history)
                .isEmpty();
        assertThat(context.getBean(HikariDataSource.class).getHikariPoolMXBean().getActiveConnections())
                .as("after %s", history)
                .isZero();
    }

    /** Few keys, so that they come back. */
    private Optional<String> freeBreeder() {
        return Optional.of("B" + random.nextInt(4)).filter(id -> !model.containsKey(new Key("breeder", id)));
    }

    private Factory<?> factory(String table) {
        return switch (table) {
            case "visit" -> factories.table("visit");
            case "pet" ->
                random.nextBoolean()
                        ? factories.of(Pet.class)
                        : factories.of(Pet.class).one("owner", owner -> owner);
            case "breeder" ->
                freeBreeder()
                        .<Factory<?>>map(id -> factories.of(Breeder.class).with("id", id))
                        .orElse(factories.of(Owner.class));
            default -> factories.of(Owner.class);
        };
    }

    private void create() {
        Object made = factory(pick(TABLES)).create();
        if (made instanceof Pet pet && pet.owner != null) {
            model.put(keyOf(pet.owner), new Known(pet.owner));
        }
        assertThat(model.put(keyOf(made), new Known(made))).isNull();
    }

    private static Key keyOf(Object object) {
        return object instanceof Map<?, ?> row
                ? new Key("visit", row.get("id").toString())
                : new Key(
                        object.getClass().getSimpleName().toLowerCase(Locale.ROOT),
                        object instanceof Breeder breeder ? breeder.id : ((Row) object).id.toString());
    }

    private boolean isOurs(Key key) {
        return model.get(key).object != null;
    }

    private void link() {
        any(key -> key.table().equals("pet") && isOurs(key))
                .ifPresent(pet -> any(key -> key.table().equals("owner")).ifPresent(owner -> {
                    factories.link(model.get(pet).object, entityManager.find(Owner.class, Long.valueOf(owner.id())));
                    model.get(pet).values = null;
                    assertThat(stored().get(pet).get("owner_id")).hasToString(owner.id());
                }));
    }

    private void rollBack() {
        rolledBack(() -> {
            factory(pick(TABLES)).create();
            if (random.nextBoolean()) {
                factories.cleanUpWithDependents();
            }
        });
    }

    private void fail() {
        Throwable thrown = pick(List.of(
                new IOException("checked"), new IllegalStateException("unchecked"), new AssertionError("error")));
        Factory<?> factory = factory(pick(TABLES));
        Factory<?> failing = random.nextBoolean()
                ? factory.afterCreate((made, c) -> sneak(thrown))
                : factory.beforeSave((made, c) -> {
                    c.factories().create(Owner.class);
                    sneak(thrown);
                });
        assertThatThrownBy(failing::create).hasMessageContaining(thrown.getMessage());
    }

    @SuppressWarnings("unchecked")
    private static <E extends Throwable> void sneak(Throwable thrown) throws E {
        throw (E) thrown;
    }

    private void insert() {
        String table = pick(TABLES);
        String name = "real " + ++serial;
        if (table.equals("breeder")) {
            freeBreeder().ifPresent(id -> jdbc.update("insert into breeder (id, name) values (?, ?)", id, name));
        } else if (table.equals("owner") && random.nextBoolean()) {
            Owner owner = new Owner();
            owner.name = name;
            inTransaction(() -> entityManager.persist(owner));
        } else if (table.equals("pet")) {
            jdbc.update(
                    "insert into pet (name, owner_id) values (?, ?)",
                    name,
                    any(key -> key.table().equals("owner"))
                            .map(key -> Long.valueOf(key.id()))
                            .orElse(null));
        } else {
            jdbc.update("insert into " + table + " (name) values (?)", name);
        }
        stored().forEach((key, row) -> {
            if (name.equals(row.get("name"))) {
                assertThat(model.put(key, new Known(null))).isNull();
            }
        });
    }

    private static Object idOf(Key key) {
        return key.table().equals("breeder") ? key.id() : Long.valueOf(key.id());
    }

    private void update() {
        any(key -> true).ifPresent(key -> {
            Known known = model.get(key);
            String text = "edit " + ++serial;
            String column = pick(List.of("remark", "name", "email"));
            if (key.table().equals("owner") && random.nextBoolean()) {
                inTransaction(() -> {
                    Owner owner = entityManager.find(Owner.class, idOf(key));
                    owner.name = text;
                    owner.email = text;
                });
            } else {
                jdbc.update("update " + key.table() + " set " + column + " = ? where id = ?", text, idOf(key));
                Map<String, Object> now = stored().get(key);
                known.blurred |= Stream.of("name", "email")
                        .allMatch(drawn -> String.valueOf(now.get(drawn)).startsWith("edit "));
            }
            known.values = null;
        });
    }

    private List<Key> petsOf(Key owner) {
        return model.keySet().stream()
                .filter(key -> owner.table().equals("owner")
                        && key.table().equals("pet")
                        && owner.id()
                                .equals(String.valueOf(model.get(key).values.get("owner_id"))))
                .toList();
    }

    private void delete() {
        any(key -> petsOf(key).isEmpty()).ifPresent(key -> {
            if (key.table().equals("breeder") && random.nextBoolean()) {
                inTransaction(() -> entityManager.remove(entityManager.find(Breeder.class, key.id())));
            } else {
                jdbc.update("delete from " + key.table() + " where id = ?", idOf(key));
            }
            model.remove(key);
        });
    }

    private void truncate() {
        String table = pick(TABLES);
        List<String> tables = table.equals("owner") ? List.of("pet", "owner") : List.of(table);
        tables.forEach(name -> Database.CURRENT.truncate(url, name));
        model.keySet().removeIf(key -> tables.contains(key.table()));
    }

    /** A foreign row that refers to one of ours stops it, or has that one kept. All other rows of ours go. */
    private void cleanUp() {
        List<Key> ours = model.keySet().stream().filter(this::isOurs).toList();
        Predicate<Key> mayStay = key ->
                model.get(key).blurred || petsOf(key).stream().anyMatch(pet -> !isOurs(pet) || model.get(pet).blurred);
        try {
            factories.cleanUp();
        } catch (FactoryException refused) {
            assertThat(refused).hasMessageContaining("other rows refer to");
            assertThat(ours)
                    .as("a refusal after %s", history)
                    .anyMatch(key -> petsOf(key).stream().anyMatch(pet -> !isOurs(pet) || model.get(pet).blurred));
            return;
        }
        Set<Key> left = stored().keySet();
        List<Key> kept = ours.stream().filter(left::contains).filter(mayStay).toList();
        ours.stream().filter(key -> !kept.contains(key)).forEach(model::remove);
        kept.forEach(key -> model.get(key).blurred = true);
    }
}
