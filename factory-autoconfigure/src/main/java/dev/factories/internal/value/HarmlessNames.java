package dev.factories.internal.value;

import dev.factories.internal.Names;
import dev.factories.internal.model.Form;
import dev.factories.internal.reflection.Member;
import java.util.regex.Pattern;

/** The names of optional attributes that make a row look real and do not change how an application treats it. */
final class HarmlessNames {
    private static final String QUALIFIER =
            "((billing|shipping|delivery|home|work|postal|contact|display|full|short|long|unit|list|primary|main) )?";
    private static final Pattern TEXT = Pattern.compile(
            QUALIFIER
                    + "((first|last|given|family|company|user|nick) ?name|name|surname|e ?mail( address)?|title|subject|headline|description|summary"
                    + "|(phone|telephone|mobile)( number)?|street( address| name)?|address( line ?1?)?|line ?1|city|town|country|zip( ?code)?|post(al)? ?code|company)");
    private static final Pattern NUMBER = Pattern.compile(QUALIFIER + "(price|quantity)");
    private static final Pattern NESTED = Pattern.compile(QUALIFIER + "(address|name|price|e ?mail)");

    private HarmlessNames() {}

    static boolean includes(Subject subject, Form.Kind kind) {
        Pattern names =
                kind == Form.Kind.NESTED || (subject.rules().library() != null && !Member.isPlatform(subject.type()))
                        ? NESTED
                        : subject.type() == String.class ? TEXT : Numbers.supports(subject.type()) ? NUMBER : null;
        String ownerPrefix = String.join(" ", Names.words(subject.owner().getSimpleName())) + " ";
        String phrase = subject.phrase();
        return names != null
                && names.matcher(phrase.startsWith(ownerPrefix) ? phrase.substring(ownerPrefix.length()) : phrase)
                        .matches();
    }
}
