package dev.gamescape.policy;

import dev.gamescape.base.BadInputException;
import dev.gamescape.game.Policy;
import java.util.List;

/**
 * A policy of the user's as a member of a population. A run stores its number alone, so whoever only reads the run has
 * no need to load it.
 *
 * @param number its place among the run's opponents
 */
public record FixedOpponent(int number, Opponents opponents) implements Policy {
    /** A run's opponents, which can play once they have been loaded. */
    public static final class Opponents {
        private volatile List<Policy> loaded = List.of();

        public void load(List<Policy> policies) {
            loaded = List.copyOf(policies);
        }
    }

    /** The policy that it stands for. */
    public Policy policy() {
        if (number >= opponents.loaded.size()) {
            throw new BadInputException(
                    "this member is one of the run's fixed opponents; give the name by which --opponent knew it");
        }
        return opponents.loaded.get(number);
    }

    @Override
    public Actor begin(int player, int episodes) {
        return policy().begin(player, episodes);
    }

    @Override
    public String name() {
        return policy().name();
    }
}
