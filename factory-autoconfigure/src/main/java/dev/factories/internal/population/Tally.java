package dev.factories.internal.population;

import dev.factories.internal.numbering.Dice;

/** How many holders a part has served, and how many children it has made for them. It spreads the rest over those to come. */
record Tally(long holders, long children) {
    static final Tally NONE = new Tally(0, 0);

    Tally and(int more) {
        return new Tally(holders + 1, children + more);
    }

    /** How many the next holder gets: around the mean that is left, unevenly, and the last one all that remains. */
    int next(Member.Part part, Dice dice, int most) {
        long holdersLeft = part.holder.count - holders;
        long left = Math.max(0, part.count - children);
        int required = part.link.attribute().rules().minSize();
        int least = part.essential && (!part.child.exact || left >= holdersLeft) ? Math.max(1, required) : required;
        double mean = holdersLeft > 0
                ? (double) left / holdersLeft
                : part.child.exact ? 0 : (double) part.count / Math.max(1, part.holder.count);
        // The sum of two exponential draws has a long tail, and is seldom near nothing.
        double spread = (dice.nextExponential() + dice.nextExponential()) / 2;
        long drawn = holdersLeft == 1 && part.child.exact
                ? left
                : least + (long) (Math.max(0, mean - least) * spread + dice.nextDouble());
        long affordable = part.child.exact ? left - least * Math.max(0, holdersLeft - 1) : Long.MAX_VALUE;
        return (int) Math.max(
                least,
                Math.min(
                        Math.min(drawn, affordable),
                        Math.min(most, part.link.attribute().rules().maxSize())));
    }
}
