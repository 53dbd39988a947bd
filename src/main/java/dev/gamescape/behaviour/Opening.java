package dev.gamescape.behaviour;

import java.util.List;

/**
 * A player's first choices. Moves that were forced are left out.
 *
 * @param choices for each, the option of every part of the action, or {@link #FORCED} for a part that had no choice
 * @param payoff in the episodes that began so
 */
public record Opening(List<List<Integer>> choices, Moments payoff) {
    static final int FORCED = -1;
    public static final int MAX_CHOICES = 12;
}
