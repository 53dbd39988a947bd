package dev.gamescape.exact;

import dev.gamescape.base.Workers;
import dev.gamescape.env.tree.InformationStates;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.policy.Inspection;
import dev.gamescape.policy.Memoryless;
import dev.gamescape.policy.PolicyException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Reads any policy's probabilities, by putting decisions to it. Each is put more than once, and a policy that asks for
 * a seed, is seen to draw, or answers in two ways has none that could be read.
 */
public record PolicyProbe(Policy policy, int player, Workers workers) {
    /** A few decisions are repeated until they are this many, so that a rare random move shows too. */
    private static final int MIN_ROWS = 2048;

    private static final int MAX_ROWS = 8192;

    /** A network's rounding may depend on the other rows of its batch. */
    private static final double ROUNDING = 1e-4;

    /** Ends an exact evaluation that has met a policy with random numbers of its own. */
    public static final class DrawsException extends RuntimeException {
        private static final long serialVersionUID = 1;

        DrawsException(String policy) {
            super(policy + " draws its own random numbers");
        }
    }

    /** Whether the policy can be asked about a decision without those before it. */
    public static boolean isMemoryless(Policy policy) {
        return policy instanceof NeuralPolicy network
                ? !network.architecture().recurrent()
                : policy instanceof Memoryless known && known.isMemoryless();
    }

    /** The realisation plan on a tree. Only states that the policy reaches are put to it. */
    public double[] plan(InformationStates states) {
        int actions = states.actions();
        double[] table = new double[states.moves()];
        boolean[] reached = new boolean[states.size()];
        List<int[]> levels = levels(states);
        for (int depth = 0; depth < levels.size(); depth++) {
            int[] open = IntStream.of(levels.get(depth))
                    .filter(state -> states.previousMove(state) == InformationStates.NO_MOVE
                            || (reached[states.previousMove(state) / actions] && table[states.previousMove(state)] > 0))
                    .toArray();
            double[][] answers = ask(
                    states.observations(),
                    states::name,
                    open,
                    isMemoryless(policy) ? 0 : depth,
                    state -> states.previousMove(state) / actions);
            for (int at = 0; at < open.length; at++) {
                reached[open[at]] = true;
                System.arraycopy(answers[at], 0, table, open[at] * actions, actions);
            }
        }
        return Treeplex.of(states).plan(move -> reached[move / actions] ? table[move] : 1);
    }

    /** The probabilities at each row, taken as the first decision of an episode. */
    public double[][] probabilities(Observations rows) {
        return ask(rows, row -> "", IntStream.range(0, rows.rows()).toArray(), 0, row -> row);
    }

    /** The states by the number of the player's own moves before them. */
    private static List<int[]> levels(InformationStates states) {
        int[] depths = new int[states.size()];
        List<IntStream.Builder> levels = new ArrayList<>();
        for (int state = 0; state < depths.length; state++) {
            int move = states.previousMove(state);
            depths[state] = move == InformationStates.NO_MOVE ? 0 : depths[move / states.actions()] + 1;
            if (depths[state] == levels.size()) {
                levels.add(IntStream.builder());
            }
            levels.get(depths[state]).add(state);
        }
        return levels.stream().map(level -> level.build().toArray()).toList();
    }

    /** Each state gets episodes of its own, which lead through so many {@code earlier} decisions to it. */
    private double[][] ask(
            Observations seen, IntFunction<String> names, int[] states, int earlier, IntUnaryOperator parentOf) {
        double[][] answers = new double[states.length][];
        int repeats = policy instanceof Memoryless known && known.isRepeatable()
                ? 1
                : Math.max(2, MIN_ROWS / Math.max(1, states.length));
        int step = MAX_ROWS / repeats;
        workers.forEach((states.length + step - 1) / step, part -> {
            int first = part * step;
            int count = Math.min(step, states.length - first);
            int[][] path = new int[earlier + 1][];
            path[earlier] = IntStream.range(0, count * repeats)
                    .map(row -> states[first + row % count])
                    .toArray();
            for (int back = earlier; back > 0; back--) {
                path[back - 1] = IntStream.of(path[back]).map(parentOf).toArray();
            }
            Inspection last = walk(seen, names, path);
            for (int row = 0; row < count * repeats; row++) {
                double[] answer = last.probabilities(row);
                if (row < count) {
                    answers[first + row] = answer;
                } else if (differ(answers[first + row % count], answer)) {
                    throw new DrawsException(policy.name());
                }
            }
        });
        return answers;
    }

    /** Puts the decisions of each step to one actor, and returns those of the last. */
    private Inspection walk(Observations seen, IntFunction<String> names, int[][] path) {
        List<Inspection> steps = new ArrayList<>();
        PolicyException.around(policy.name(), () -> {
            try (Policy.Actor actor = policy.begin(player, path[0].length)) {
                for (int[] states : path) {
                    steps.add(new Asked(policy.name(), seen, names, states));
                    actor.act(steps.get(steps.size() - 1));
                }
            }
        });
        if (steps.stream().anyMatch(Inspection::isRandom)) {
            throw new DrawsException(policy.name());
        }
        return steps.get(steps.size() - 1);
    }

    private static boolean differ(double[] one, double[] other) {
        return IntStream.range(0, one.length).anyMatch(action -> Math.abs(one[action] - other[action]) > ROUNDING);
    }

    private static final class Asked extends Inspection {
        private final Observations seen;
        private final IntFunction<String> names;
        private final int[] states;

        Asked(String policy, Observations seen, IntFunction<String> names, int[] states) {
            super(policy, seen.actions(), states.length);
            this.seen = seen;
            this.names = names;
            this.states = states;
        }

        @Override
        public int episode(int row) {
            return row;
        }

        @Override
        public float[] observation(int row) {
            return seen.observation(states[row]);
        }

        @Override
        public boolean[] legalActions(int row) {
            return seen.legalActions(states[row]);
        }

        @Override
        public String informationState(int row) {
            return names.apply(states[row]);
        }
    }
}
