package dev.factories.internal.assembly;

import dev.factories.internal.Lazy;
import dev.factories.internal.Shown;
import dev.factories.internal.graph.Node;
import dev.factories.internal.graph.Restraint;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.plan.TypeDefaults;
import dev.factories.internal.settings.Passwords;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/**
 * Makes an inferred user one that can log in. The constructor and the setters have had an ordinary password by then, which they may
 * check or encode as they like. The hash goes straight to the field, so none of them encodes it again.
 */
final class Logins {
    private static final Log log = LogFactory.getLog("dev.factories");

    private static final String CODED = "(hash(ed)?|digest|(en|b)?crypt(ed)?|encoded)?";
    private static final Pattern STORED = Pattern.compile(
            "(user|login|account)?" + CODED + "(password|passwd|pwd)" + CODED + "(value)?|(pass|pw)hash");
    private static final Pattern ANY = Pattern.compile(".*(password|passwd|pwd).*");
    private static final Pattern CONFIRMATION = Pattern.compile(".*(confirm|repeat|match|again|retype|verif|2).*");

    private final TypeDefaults defaults;
    private final List<Attribute> hashes;

    /** Passwords in plain text that are not stored: transient fields, and arguments that are no field. */
    private final List<Attribute> raws;

    /** What each of the hashes gets. Nothing if its rules refuse that. */
    private final Map<Attribute, Optional<String>> values = new ConcurrentHashMap<>();

    private Logins(TypeDefaults defaults) {
        TypeModel model = defaults.model();
        this.defaults = defaults;
        List<Attribute> texts = model.attributes().stream()
                .filter(attribute -> attribute.form().type() == String.class)
                .toList();
        this.hashes = texts.stream()
                .filter(attribute -> attribute.isMapped()
                        && attribute.isReadable()
                        && (attribute.isWritable() || attribute.isParameter())
                        && !attribute.rules().isInKey()
                        && (STORED.matcher(key(attribute.label())).matches() || isInsideOfAPassword(model, attribute))
                        && defaults.inference()
                                .ruleFor(attribute, attribute.form())
                                .isEmpty())
                .toList();
        this.raws = texts.stream()
                .filter(attribute -> !attribute.isMapped()
                        && ANY.matcher(key(attribute.label())).matches()
                        && !isConfirmation(attribute))
                .toList();
    }

    static Logins of(TypeDefaults defaults) {
        return defaults.attachments().get(Logins.class, defaults, Logins::new);
    }

    private static String key(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }

    /** As {@code value} is in an embedded {@code Password}. */
    private static boolean isInsideOfAPassword(TypeModel model, Attribute attribute) {
        return !model.isEntity()
                && STORED.matcher(key(model.type().getSimpleName())).matches()
                && key(attribute.label()).matches(CODED + "(value)?");
    }

    private static boolean isConfirmation(Attribute attribute) {
        return CONFIRMATION.matcher(key(attribute.label())).matches();
    }

    /** @param hooked the attributes that a factory's hooks have decided */
    void enable(Node node, List<Attribute> hooked) {
        if (hashes.isEmpty() || !node.attempt().surroundings().passwords().hasEncoder()) {
            return;
        }
        List<Attribute> drawn = raws.stream()
                .filter(raw -> isOpen(node, raw, hooked) && node.isDrawn(raw.slot()))
                .toList();
        boolean given = raws.stream().anyMatch(raw -> !isOpen(node, raw, hooked));
        for (Attribute hash : hashes) {
            if (isOpen(node, hash, hooked) && isInferred(node, hash, given, !drawn.isEmpty())) {
                Lazy.in(values, hash, any -> valueOf(node, hash))
                        .ifPresent(value -> replace(node, hash, value, raws.isEmpty()));
            }
        }
        // A callback may make the hash from one of these.
        drawn.stream()
                .filter(raw -> raw.isReadable()
                        && defaults.inference().ruleFor(raw, raw.form()).isEmpty()
                        && defaults.inference().accepts(raw, Passwords.INFERRED))
                .forEach(raw -> replace(node, raw, Passwords.INFERRED, true));
    }

    private static boolean isOpen(Node node, Attribute attribute, List<Attribute> hooked) {
        return node.plan().assignment(attribute.slot()) == null && !hooked.contains(attribute);
    }

    /** Whether what it holds comes from inference, directly or through the class's own code; or whether variation is to fill it. */
    private static boolean isInferred(Node node, Attribute hash, boolean rawIsGiven, boolean rawIsDrawn) {
        Object held = hash.read(node.object());
        int slot = hash.slot();
        if (held == null) {
            return node.isVaried()
                    && !rawIsGiven
                    && !hash.rules().isForbidden()
                    && !hash.isFilledOnSave()
                    && node.restraint().allows(Restraint.Aspect.OPTIONALS, slot);
        }
        boolean drawn = node.isResolved(slot) && node.isDrawn(slot);
        return rawIsGiven ? drawn && held.equals(node.resolve(slot)) : drawn || rawIsDrawn;
    }

    private Optional<String> valueOf(Node node, Attribute hash) {
        MappedType mapping = defaults.model().mapping();
        boolean encodedOnSaving = hash.rules().storage().alters(Passwords.INFERRED)
                || (mapping != null && mapping.beforeInsert().encodes().contains(hash.name()));
        String value = encodedOnSaving ? Passwords.INFERRED : node.encodedPassword(Passwords.INFERRED);
        if (!defaults.inference().accepts(hash, value)) {
            log.warn("Nobody can log in with an inferred " + hash + ", because its rules refuse "
                    + (encodedOnSaving ? "" : "the hash of ") + Shown.value(Passwords.INFERRED) + ", which has "
                    + value.length() + " characters: " + hash.rules() + ".");
            return Optional.empty();
        }
        return Optional.of(value);
    }

    /** @param confirmed whether a confirmation that agrees with it has to go on agreeing */
    private void replace(Node node, Attribute attribute, String value, boolean confirmed) {
        Object before = attribute.read(node.object());
        List<Attribute> confirmations = defaults.values().stream()
                .filter(other -> confirmed
                        && before != null
                        && !other.equals(attribute)
                        && isConfirmation(other)
                        && before.equals(other.read(node.object())))
                .toList();
        if (!confirmations.stream().allMatch(other -> defaults.inference().accepts(other, value))) {
            return;
        }
        try {
            node.changeToShared(attribute, value);
            // A record has no way in but its constructor, which may encode.
            if (!value.equals(attribute.read(node.object()))) {
                node.changeToShared(attribute, Passwords.INFERRED);
            }
            confirmations.forEach(other -> node.changeToShared(other, value));
        } catch (RuntimeException refused) {
            log.warn("Nobody can log in with an inferred " + attribute + ", because its class refuses the value: "
                    + Shown.cause(refused));
            values.put(attribute, Optional.empty());
        }
    }
}
