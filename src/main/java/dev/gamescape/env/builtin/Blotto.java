package dev.gamescape.env.builtin;

import dev.gamescape.base.BadInputException;
import dev.gamescape.game.Arguments;
import dev.gamescape.game.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Colonel Blotto: both players at once spread their coins over the fields. More coins take a field, and whoever takes
 * more fields wins 1 from the other.
 *
 * <p>The actions are the allocations in lexicographic order.
 */
final class Blotto extends OneMoveGame {
    static final GameType TYPE = new GameType(
            "blotto",
            "Colonel Blotto: both players spread coins over fields at once",
            List.of(Parameter.integer("coins", 10, 1, 1000), Parameter.integer("fields", 3, 2, 100)),
            Blotto::open);

    private static final int MAX_ALLOCATIONS = 20_000;

    private final List<int[]> allocations;

    private Blotto(String name, List<int[]> allocations, List<String> labels) {
        super(
                name,
                List.of(labels, labels),
                "Spread your coins over the fields. More coins take a field, and more fields win.");
        this.allocations = allocations;
    }

    private static LoadedGame open(Arguments arguments) {
        List<int[]> allocations = new ArrayList<>();
        allocate(new int[arguments.integer("fields")], 0, arguments.integer("coins"), allocation -> {
            if (allocations.size() == MAX_ALLOCATIONS) {
                throw new BadInputException(arguments.name() + " has more than " + MAX_ALLOCATIONS
                        + " allocations, and each is an action; use fewer coins or fields");
            }
            allocations.add(allocation.clone());
        });
        List<String> labels = allocations.stream()
                .map(coins -> Arrays.stream(coins).mapToObj(Integer::toString).collect(Collectors.joining("-")))
                .toList();
        return RulesGame.ofOneMove(new Blotto(arguments.name(), allocations, labels));
    }

    private static void allocate(int[] allocation, int field, int coinsLeft, Consumer<int[]> whole) {
        if (field == allocation.length - 1) {
            allocation[field] = coinsLeft;
            whole.accept(allocation);
            return;
        }
        for (int coins = 0; coins <= coinsLeft; coins++) {
            allocation[field] = coins;
            allocate(allocation, field + 1, coinsLeft - coins, whole);
        }
    }

    @Override
    public boolean isSymmetric() {
        return true;
    }

    @Override
    double payoffOf(int player, int first, int second) {
        int[] ours = allocations.get(player == 0 ? first : second);
        int[] theirs = allocations.get(player == 0 ? second : first);
        int lead = 0;
        for (int field = 0; field < ours.length; field++) {
            lead += Integer.signum(ours[field] - theirs[field]);
        }
        return Integer.signum(lead);
    }
}
