package dev.gamescape.env.builtin;

import dev.gamescape.base.BadInputException;
import dev.gamescape.game.Game;
import dev.gamescape.game.Parameter;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Colonel Blotto: both players at once spread their coins over the fields. More coins take a field, and whoever takes
 * more fields wins 1 from the other.
 *
 * <p>The actions are the allocations in lexicographic order. There is nothing to see, so the observation is a single 1.
 */
final class Blotto implements Game {
    static final GameType TYPE = new GameType(
            "blotto",
            "Colonel Blotto: both players spread coins over fields at once",
            List.of(Parameter.integer("coins", 10, 1, 1000), Parameter.integer("fields", 3, 2, 100)),
            arguments -> RulesGame.ofOneMove(
                    new Blotto(arguments.name(), arguments.integer("coins"), arguments.integer("fields"))));

    private static final int MAX_ALLOCATIONS = 20_000;

    private final String name;
    private final List<int[]> allocations = new ArrayList<>();
    private final boolean[] allLegal;

    Blotto(String name, int coins, int fields) {
        this.name = name;
        allocate(new int[fields], 0, coins);
        allLegal = new boolean[allocations.size()];
        Arrays.fill(allLegal, true);
    }

    private void allocate(int[] allocation, int field, int coinsLeft) {
        if (allocations.size() == MAX_ALLOCATIONS) {
            throw new BadInputException(name + " has more than " + MAX_ALLOCATIONS
                    + " allocations, and each is an action; use fewer coins or fields");
        }
        if (field == allocation.length - 1) {
            allocation[field] = coinsLeft;
            allocations.add(allocation.clone());
            return;
        }
        for (int coins = 0; coins <= coinsLeft; coins++) {
            allocation[field] = coins;
            allocate(allocation, field + 1, coinsLeft - coins);
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int actionCount() {
        return allocations.size();
    }

    @Override
    public int observationSize() {
        return 1;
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
    public String actionName(int action) {
        return Arrays.stream(allocations.get(action))
                .mapToObj(Integer::toString)
                .collect(Collectors.joining("-"));
    }

    @Override
    public State newState() {
        return new Battle(Turn.BOTH, 0);
    }

    private final class Battle implements State {
        private Turn turn;
        private int firstPlayersLead;

        Battle(Turn turn, int firstPlayersLead) {
            this.turn = turn;
            this.firstPlayersLead = firstPlayersLead;
        }

        @Override
        public Turn turn() {
            return turn;
        }

        @Override
        public boolean[] legalActions(int player) {
            return allLegal;
        }

        @Override
        public float[] observation(int player) {
            return new float[] {1};
        }

        @Override
        public String informationState(int player) {
            return "player " + player;
        }

        @Override
        public String describeTurn(int player) {
            return "Spread your coins over the fields. More coins take a field, and more fields win.";
        }

        @Override
        public void applyBoth(int first, int second) {
            int[] ours = allocations.get(first);
            int[] theirs = allocations.get(second);
            for (int field = 0; field < ours.length; field++) {
                firstPlayersLead += Integer.signum(ours[field] - theirs[field]);
            }
            turn = Turn.OVER;
        }

        @Override
        public double payoff(int player) {
            return Integer.signum(player == 0 ? firstPlayersLead : -firstPlayersLead);
        }

        @Override
        public State copy() {
            return new Battle(turn, firstPlayersLead);
        }
    }
}
