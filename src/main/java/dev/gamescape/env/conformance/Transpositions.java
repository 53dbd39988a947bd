package dev.gamescape.env.conformance;

import dev.gamescape.base.Seeds;
import dev.gamescape.env.tree.SequentialState;
import dev.gamescape.game.Game;
import dev.gamescape.solver.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Recognises two orders of moves that lead to one position. A network loses nothing by not telling them apart. */
final class Transpositions {
    private static final int CONTINUATIONS = 8;
    private static final int MAX_MOVES = 1000;

    private Transpositions() {}

    /** Whether random continuations of the two show every player the same, and pay the same. */
    static boolean transpose(Game game, List<Integer> moves, List<Integer> otherMoves) {
        return IntStream.range(0, CONTINUATIONS)
                .allMatch(seed -> continuation(game, moves, seed).equals(continuation(game, otherMoves, seed)));
    }

    private static List<String> continuation(Game game, List<Integer> moves, int seed) {
        SequentialState episode = new SequentialState(game.newState());
        moves.forEach(episode::apply);
        Random random = new Random(Seeds.derive(0, seed));
        List<String> shown = new ArrayList<>();
        for (int mover = episode.mover(); mover != SequentialState.NOBODY; mover = episode.mover()) {
            int[] choices = episode.choices();
            shown.add(
                    mover == SequentialState.CHANCE
                            ? Arrays.toString(episode.weights())
                            : mover + Arrays.toString(episode.state().observation(mover)) + Arrays.toString(choices));
            if (choices.length == 0 || shown.size() > MAX_MOVES) {
                return shown;
            }
            episode.apply(choices[random.nextInt(choices.length)]);
        }
        shown.add(Arrays.toString(Vectors.of(game.playerCount(), episode.state()::payoff)));
        return shown;
    }
}
