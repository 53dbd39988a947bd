package dev.gamescape.tools.balance;

import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Actions;
import dev.gamescape.game.Arguments;
import dev.gamescape.game.Environment;
import dev.gamescape.game.Episode;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.game.Parameter;
import dev.gamescape.game.Parameterized;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Each player takes a weapon, and then both make one move. A weapon works only with its own move, so it has to be
 * learned. A weapon that works beats one that does not, and of two that work, the earlier in the list wins; in a
 * {@code cycle}, the club beats the sword. Nobody may ever yield.
 *
 * <p>The weapons are picked {@code together}, and then seen by both; or in a {@code draft}, in which the first player
 * cannot have the club, nor the second what the first took, and nobody sees a weapon; or they are {@code listed}.
 */
public record Weapons(String name, String picks, boolean cycle) implements Environment, Parameterized<Weapons> {
    static final List<String> WEAPONS = List.of("sword", "spear", "club");
    private static final int NONE = -1;

    public Weapons() {
        this("weapons", "together", false);
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.choice("picks", "together", "draft", "listed"), Parameter.choice("order", "line", "cycle"));
    }

    @Override
    public Weapons with(Arguments arguments) {
        return new Weapons(
                arguments.name(),
                arguments.choice("picks"),
                arguments.choice("order").equals("cycle"));
    }

    private boolean isDraft() {
        return picks.equals("draft");
    }

    @Override
    public boolean isZeroSum() {
        return true;
    }

    @Override
    public boolean isSymmetric() {
        return !isDraft();
    }

    @Override
    public ObservationSpace observationSpace(int player) {
        return ObservationSpace.floats(7);
    }

    @Override
    public ActionSpace actionSpace(int player) {
        return ActionSpace.discrete(7);
    }

    @Override
    public List<String> optionNames(int player, int component) {
        return List.of("sword", "spear", "club", "cut", "thrust", "smash", "yield");
    }

    @Override
    public List<String> options(int player) {
        return picks.equals("listed")
                ? WEAPONS.stream().map(own -> own + "sman").toList()
                : List.of();
    }

    @Override
    public Episode reset(long seed) {
        return picks.equals("listed") ? new Bout(0, 0) : new Bout(NONE, NONE);
    }

    @Override
    public Episode reset(long seed, List<String> given) {
        return new Bout(options(0).indexOf(given.get(0)), options(1).indexOf(given.get(1)));
    }

    private final class Bout implements Episode {
        private final int[] weapons;
        private double lead;
        private boolean over;

        Bout(int... weapons) {
            this.weapons = weapons;
        }

        @Override
        public boolean isActing(int player) {
            return !over && (!isDraft() || weapons[1] != NONE || player == (weapons[0] == NONE ? 0 : 1));
        }

        @Override
        public float[] observation(int player) {
            float[] seen = new float[7];
            seen[6] = weapons[player] == NONE ? 1 : 0;
            if (weapons[player] != NONE && !isDraft()) {
                seen[weapons[player]] = 1;
                seen[3 + weapons[1 - player]] = 1;
            }
            return seen;
        }

        @Override
        public Optional<boolean[]> legalActions(int player) {
            boolean[] legal = new boolean[7];
            int first = weapons[player] == NONE ? 0 : 3;
            Arrays.fill(legal, first, first + 3, true);
            if (isDraft() && first == 0) {
                legal[player == 0 ? 2 : weapons[0]] = false;
            }
            return Optional.of(legal);
        }

        @Override
        public void step(Actions actions) {
            if (weapons[1] == NONE) {
                boolean[] acting = {isActing(0), isActing(1)};
                Arrays.setAll(weapons, player -> acting[player] ? actions.choice(player) : weapons[player]);
                return;
            }
            int works = Boolean.compare(actions.choice(0) == 3 + weapons[0], actions.choice(1) == 3 + weapons[1]);
            int gap = weapons[1] - weapons[0];
            lead = works != 0 ? works : Integer.signum(cycle && Math.abs(gap) == 2 ? -gap : gap);
            over = true;
        }

        @Override
        public double reward(int player) {
            return player == 0 ? lead : -lead;
        }
    }
}
