package dev.factories.internal.graph;

import dev.factories.internal.plan.Plan;
import java.util.HashMap;
import java.util.Map;

/** How one call departs from inference's habits, for each plan in its graph. It lasts through the call's attempts, and no longer. */
public final class Adjustments {
    private Map<Plan, Adjustment> byPlan = Map.of();

    public Adjustment of(Plan plan) {
        return byPlan.isEmpty() ? Adjustment.NONE : byPlan.getOrDefault(plan.base(), Adjustment.NONE);
    }

    public void set(Plan plan, Adjustment adjustment) {
        byPlan = byPlan.isEmpty() ? new HashMap<>() : byPlan;
        byPlan.put(plan.base(), adjustment);
    }

    public Adjustments copy() {
        Adjustments copy = new Adjustments();
        byPlan.forEach(copy::set);
        return copy;
    }
}
