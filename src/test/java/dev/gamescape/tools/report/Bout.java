package dev.gamescape.tools.report;

import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Actions;
import dev.gamescape.game.Arguments;
import dev.gamescape.game.Environment;
import dev.gamescape.game.Episode;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.game.Parameter;
import dev.gamescape.game.Parameterized;
import java.util.List;
import java.util.Optional;

/**
 * A fighting game with planted faults. Each player picks a character, of which one has more health, and then has 24
 * ticks to block, throw or taunt. A taunt costs health, and so does a throw that does no damage. After a throw, a
 * player must block. The payoff is the lead in health.
 *
 * @param strong the character with more health
 */
public record Bout(String name, int strong, int damage) implements Environment, Parameterized<Bout> {
    private static final List<String> ACTIONS = List.of("block", "throw", "taunt", "ninja", "knight", "golem");
    private static final int THROW = 1;
    private static final int TAUNT = 2;
    private static final int FIRST_PICK = 3;
    private static final int TICKS = 24;

    public Bout() {
        this("bout", 2, 0);
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.integer("strong", 2, 0, 2), Parameter.integer("damage", 0, 0, 9));
    }

    @Override
    public Bout with(Arguments arguments) {
        return new Bout(arguments.name(), arguments.integer("strong"), arguments.integer("damage"));
    }

    @Override
    public ObservationSpace observationSpace(int player) {
        return ObservationSpace.floats(1);
    }

    @Override
    public ActionSpace actionSpace(int player) {
        return ActionSpace.discrete(ACTIONS.size());
    }

    @Override
    public List<String> optionNames(int player, int component) {
        return ACTIONS;
    }

    @Override
    public boolean isZeroSum() {
        return true;
    }

    @Override
    public boolean isSymmetric() {
        return true;
    }

    @Override
    public Episode reset(long seed) {
        return new Fight();
    }

    private final class Fight implements Episode {
        private final int[] health = {8, 8};
        private final int[] last = new int[2];
        private int tick;
        private int gain;

        @Override
        public boolean isActing(int player) {
            return tick <= TICKS && health[0] > 0 && health[1] > 0;
        }

        @Override
        public float[] observation(int player) {
            return new float[] {tick == 0 ? 1 : 0};
        }

        @Override
        public Optional<boolean[]> legalActions(int player) {
            boolean picks = tick == 0;
            boolean free = !picks && last[player] != THROW;
            return Optional.of(new boolean[] {!picks, free, free, picks, picks, picks});
        }

        @Override
        public void step(Actions actions) {
            int lead = health[0] - health[1];
            for (int player = 0; player < 2; player++) {
                last[player] = actions.choice(player, 0);
                boolean thrown = last[player] == THROW;
                health[player] += last[player] == FIRST_PICK + strong ? 4 : 0;
                health[player] -= last[player] == TAUNT || (thrown && damage == 0) ? 1 : 0;
                health[1 - player] -= thrown ? damage : 0;
            }
            gain = health[0] - health[1] - lead;
            tick++;
        }

        @Override
        public double reward(int player) {
            return player == 0 ? gain : -gain;
        }
    }
}
