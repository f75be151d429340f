package dev.factories.tools;

import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.internal.Names;
import dev.factories.internal.engine.Engine;
import dev.factories.internal.engine.Inspection;
import dev.factories.internal.engine.Outline;
import dev.factories.internal.model.Attribute;
import dev.factories.internal.model.Form;
import dev.factories.internal.model.MappedAttribute;
import dev.factories.internal.model.MappedType;
import dev.factories.internal.model.Rules;
import dev.factories.internal.model.TypeModel;
import dev.factories.internal.value.Inference;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Writes the definition for an entity. A generator goes in only once its values have passed the attribute's rules and the object's. */
final class DefinitionWriter {
    private static final int SAMPLES = 60;
    /** Enough to show both ends of a range of numbers. */
    private static final int VALUES = 3000;

    private final Engine engine;
    private final Class<?> type;

    private final JavaFile file;
    private final List<String> inferred = new ArrayList<>();
    private final List<String> optional = new ArrayList<>();

    private DefinitionWriter(Engine engine, Class<?> type, JavaFile file) {
        this.engine = engine;
        this.type = type;

        this.file = file;
    }

    /** An entity that the chosen package cannot see gets its definition in its own. */
    static void write(Engine engine, String name, String packageName, Output output) {
        Class<?> type = Inspection.modelOf(engine.of(name)).type();
        String className = JavaFile.upperCamel(name) + "Factory";
        JavaFile file = new JavaFile(packageName, className).canSee(type)
                ? new JavaFile(packageName, className)
                : new JavaFile(type.getPackageName(), className);
        DefinitionWriter writer = new DefinitionWriter(engine, type, file);
        String made = file.name(type);
        writer.attributes(engine.models().of(type), "", made);
        if (!writer.inferred.isEmpty()) {
            file.comment("Required, and left to inference: " + String.join(", ", writer.inferred) + ".");
        }
        if (!writer.optional.isEmpty()) {
            file.comment("Optional: " + String.join(", ", writer.optional) + ".");
        }
        output.write(file.path(), file.source("", made, type.getSimpleName()));
    }

    private void attributes(TypeModel model, String prefix, String made) {
        Factory<Object> own = Inspection.bare(engine, model);
        Factory<Object> written = own;
        for (Attribute attribute : model.attributes()) {
            String path = prefix + attribute.label();
            String origin = Outline.origin(own, attribute);
            if (!attribute.isReadable() || !attribute.isMapped() || origin.equals("set on saving")) {
                continue;
            }
            if (!Inspection.isRequired(own, attribute) || !origin.equals("inferred")) {
                optional.add(path);
            } else if (attribute.form().kind() == Form.Kind.NESTED && !attribute.is(MappedAttribute.Flag.ID)) {
                attributes(attribute.form().model(), path + ".", made);
            } else {
                Optional<Proposals.Proposal> chosen = attribute.form().kind() == Form.Kind.VALUE
                                && attribute.rules().checks().stream().allMatch(Rules.Check::harmless)
                                && attribute.rules().valueClass() == null
                                && !Inspection.isRuled(engine, attribute)
                                && !engine.models().groupsOf(model).isGrouped()
                                && !isChecked(path)
                        ? choose(attribute, own, written)
                        : Optional.empty();
                if (chosen.isPresent()) {
                    Proposals.Proposal proposal = chosen.get();
                    file.call(proposal.method() + "(" + reference(path, made) + ", "
                            + proposal.code().apply(file) + ")");
                    written = written.generate(attribute.name(), proposal.generator());
                } else {
                    inferred.add(path);
                }
            }
        }
    }

    private Optional<Proposals.Proposal> choose(Attribute attribute, Factory<Object> own, Factory<Object> written) {
        return draw(own, attribute).stream()
                .flatMap(samples ->
                        Proposals.of(attribute, samples, isEntangled(Inspection.modelOf(own), attribute)).stream())
                .filter(proposal -> draw(own.generate(attribute.name(), proposal.generator()), attribute)
                        .filter(values ->
                                values.stream().allMatch(value -> Inspection.accepts(engine, attribute, value)))
                        .isPresent())
                .filter(proposal -> isValid(written.generate(attribute.name(), proposal.generator())))
                .findFirst();
    }

    /** Whether a check of the table reads it. */
    private boolean isChecked(String path) {
        MappedType mapping = engine.models().of(type).mapping();
        return mapping != null
                && mapping.table().rowRules().stream()
                        .flatMap(rule -> rule.paths().stream())
                        .anyMatch(read -> Names.key(read).equals(Names.key(path)));
    }

    /** Whether it is one end of a range, or its type has a constructor or a constraint that could compare it with another. */
    private boolean isEntangled(TypeModel model, Attribute attribute) {
        return attribute.isParameter()
                || Inference.isEndOfRange(attribute)
                || engine.models().groupsOf(model).constrainsWhole(model);
    }

    /** Generators that each suit their attribute can still break a rule on the whole object. */
    private static boolean isValid(Factory<Object> factory) {
        try {
            factory.validated().build(SAMPLES);
            return true;
        } catch (FactoryException invalid) {
            return false;
        }
    }

    /** Nothing if the factory cannot give such values, which rules the proposal out. */
    private static Optional<List<Object>> draw(Factory<Object> factory, Attribute attribute) {
        try {
            List<Object> values = Stream.generate(() -> factory.attribute(attribute.name(), Object.class))
                    .limit(Number.class.isAssignableFrom(attribute.form().type()) ? VALUES : SAMPLES)
                    .toList();
            return values.stream().allMatch(Objects::nonNull) ? Optional.of(values) : Optional.empty();
        } catch (FactoryException unfit) {
            return Optional.empty();
        }
    }

    private String reference(String path, String made) {
        return Stream.of("get" + StringUtils.capitalize(path), "is" + StringUtils.capitalize(path), path)
                .map(name -> ReflectionUtils.findMethod(type, name))
                .filter(getter -> getter != null
                        && file.canSee(getter)
                        && Collections.frequency(
                                        Stream.of(ReflectionUtils.getUniqueDeclaredMethods(type))
                                                .map(Method::getName)
                                                .toList(),
                                        getter.getName())
                                == 1)
                .findFirst()
                .map(getter -> made + "::" + getter.getName())
                .orElse(JavaFile.literal(path));
    }
}
