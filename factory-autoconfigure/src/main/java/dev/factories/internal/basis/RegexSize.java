package dev.factories.internal.basis;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a regular expression can cost, read from its text before anything is drawn.
 *
 * @param longest the length of the longest text that is drawn for it
 * @param emptyWays in how many ways a matcher can pass through it without reading a character
 */
public record RegexSize(double longest, double emptyWays, boolean mayBeEmpty) {
    private static final RegexSize NOTHING = new RegexSize(0, 1, true);
    private static final RegexSize CHARACTER = new RegexSize(1, 1, false);
    private static final int DEEPEST = 20;
    private static final Pattern GROUP = Pattern.compile("\\((\\?(<?[=!]|<\\w+>|>|[a-zA-Z-]*:?))?");
    private static final Pattern REPEAT = Pattern.compile("(?:[?*+]|\\{(\\d+)(,(\\d*))?})[?+]?");

    /** For an expression that compiles. */
    public static RegexSize of(String regex) {
        return new Reader(Regexes.unquoted(regex)).alternatives(0);
    }

    private RegexSize then(RegexSize next) {
        return new RegexSize(longest + next.longest, emptyWays * next.emptyWays, mayBeEmpty && next.mayBeEmpty);
    }

    private RegexSize or(RegexSize other) {
        return new RegexSize(
                Math.max(longest, other.longest),
                mayBeEmpty && other.mayBeEmpty ? emptyWays + other.emptyWays : Math.max(emptyWays, other.emptyWays),
                mayBeEmpty || other.mayBeEmpty);
    }

    private RegexSize times(double least, double most) {
        RegexSize all = new RegexSize(
                Math.max(1, longest) * Math.max(1, most),
                mayBeEmpty ? Math.pow(emptyWays, Math.max(1, least)) : emptyWays,
                mayBeEmpty);
        return least == 0 ? all.or(NOTHING) : all;
    }

    private static final class Reader {
        private final String regex;
        private int at;
        private double longestGroup = 1;

        Reader(String regex) {
            this.regex = regex;
        }

        RegexSize alternatives(int depth) {
            if (depth > DEEPEST) {
                throw new IllegalArgumentException("its groups are nested more than " + DEEPEST + " deep");
            }
            RegexSize size = sequence(depth);
            while (at < regex.length() && regex.charAt(at) == '|') {
                at++;
                size = size.or(sequence(depth));
            }
            return size;
        }

        private RegexSize sequence(int depth) {
            RegexSize size = NOTHING;
            while (at < regex.length() && regex.charAt(at) != '|' && (regex.charAt(at) != ')' || depth == 0)) {
                size = size.then(repeated(atom(depth)));
            }
            return size;
        }

        private RegexSize atom(int depth) {
            Matcher group = GROUP.matcher(regex).region(at, regex.length());
            if (!group.lookingAt()) {
                String atom = regex.substring(at, Regexes.endOfAtom(regex, at));
                at += atom.length();
                return atom.matches("\\\\[1-9k]")
                        ? new RegexSize(longestGroup, 1, true)
                        : atom.matches("[$^]|\\\\[AGZzBb]") ? NOTHING : CHARACTER;
            } else if (group.group().matches("\\(\\?[a-zA-Z-]*x.*")) {
                throw new IllegalArgumentException("it has the flag x");
            }
            at = group.end();
            RegexSize inner = alternatives(depth + 1);
            at++;
            longestGroup = Math.max(longestGroup, inner.longest);
            return group.group().matches(".*[=!]") ? new RegexSize(inner.longest, inner.emptyWays, true) : inner;
        }

        private RegexSize repeated(RegexSize atom) {
            Matcher repeat = REPEAT.matcher(regex);
            RegexSize size = atom;
            while (at < regex.length() && repeat.region(at, regex.length()).lookingAt()) {
                char sign = regex.charAt(at);
                at = repeat.end();
                double least = sign == '{' ? Double.parseDouble(repeat.group(1)) : sign == '+' ? 1 : 0;
                double most = sign == '?'
                        ? 1
                        : sign == '{' && repeat.group(2) == null
                                ? least
                                : sign == '{' && !repeat.group(3).isEmpty()
                                        ? Double.parseDouble(repeat.group(3))
                                        : Double.MAX_VALUE;
                size = size.times(least, Math.min(most, Math.max(Regexes.OPEN, least + Regexes.OPEN / 2.0)));
            }
            return size;
        }
    }
}
