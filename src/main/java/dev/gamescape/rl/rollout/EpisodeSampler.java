package dev.gamescape.rl.rollout;

import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.model.NeuralPolicy;
import java.util.Arrays;
import java.util.List;

/**
 * Plays ε-greedy episodes on a tree, between networks, and reports each as its players saw it. Its callers learn
 * neither the chance probabilities nor any payoff that no episode met.
 */
public final class EpisodeSampler {
    private final PolicyTables tables;
    private final GameTree tree;

    /** Hears the decisions of one episode after another, in the order in which they were made. */
    public interface Observer {
        void decided(int player, int informationState, int action);

        /** The episode is over, and the first player got this. */
        void ended(double payoff);
    }

    public EpisodeSampler(PolicyTables tables) {
        this.tables = tables;
        tree = tables.tree();
    }

    public boolean[] legalActions(int player, int informationState) {
        return tree.informationStates(player).observations().legalActions(informationState);
    }

    /** The policy's probabilities, at {@code informationState * actions + action}. Callers do not change them. */
    public float[] probabilities(Policy policy, int player) {
        return tables.of((NeuralPolicy) policy, player);
    }

    /**
     * Plays some episodes, and returns the number of decisions in them.
     *
     * @param epsilon the probability that a move is drawn uniformly and not from the policy
     */
    public long play(List<? extends Policy> policies, double epsilon, int episodes, long seed, Observer observer) {
        float[][] seats = new float[tree.players()][];
        Arrays.setAll(seats, player -> exploring(policies.get(player), player, epsilon));
        TreeWalker walker = new TreeWalker(tree, new EpisodeRandom(seed, seats.length));
        for (int episode = 0; episode < episodes; episode++) {
            int end = walker.play(episode, seats);
            walker.report(observer);
            observer.ended(tree.payoff(end, 0));
        }
        return walker.steps();
    }

    private float[] exploring(Policy policy, int player, double epsilon) {
        Observations states = tree.informationStates(player).observations();
        float[] table = tables.of((NeuralPolicy) policy, player).clone();
        for (int state = 0; state < states.rows(); state++) {
            int choices = 0;
            for (int action = 0; action < states.actions(); action++) {
                choices += states.isLegal(state, action) ? 1 : 0;
            }
            for (int action = 0, move = state * states.actions(); action < states.actions(); action++, move++) {
                table[move] =
                        states.isLegal(state, action) ? (float) ((1 - epsilon) * table[move] + epsilon / choices) : 0;
            }
        }
        return table;
    }
}
