package dev.gamescape.psro.mixture;

import dev.gamescape.rl.rollout.EpisodeSampler;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The empirical game tree of two players (Konicki, Chakraborty and Wellman, 2022): the episodes that were played, as a
 * prefix tree of their decisions, with counts.
 *
 * <p>What follows an action, given all the decisions before it, does not depend on the policies that played. So the
 * counts estimate its distribution without importance weights, and episodes of any policies can be pooled.
 */
final class EmpiricalTree implements EpisodeSampler.Observer {
    private static final int END = -1;

    private final LegalActions legalActions;
    private final Node root = new Node(END, 0, 1);
    private Node[] path = {root};
    private int depth;
    private int lastAction;

    /** The mask that a player sees at an information state. */
    @FunctionalInterface
    interface LegalActions {
        boolean[] at(int player, int informationState);
    }

    /** A decision, or the end of an episode. */
    private static final class Node {
        private final int player;
        private final int informationState;

        /** Per action, the first of the nodes that have followed it. The others are its siblings. */
        private final @Nullable Node[] children;

        private @Nullable Node sibling;
        private long visits;
        private double payoffs;

        Node(int player, int informationState, int actions) {
            this.player = player;
            this.informationState = informationState;
            children = new Node[actions];
        }

        @Nullable
        Node child(int action, int mover, int state) {
            Node child = children[action];
            while (child != null && (child.player != mover || child.informationState != state)) {
                child = child.sibling;
            }
            return child;
        }

        void addChild(int action, Node child) {
            child.sibling = children[action];
            children[action] = child;
        }

        void absorb(Node other) {
            visits += other.visits;
            payoffs += other.payoffs;
            for (int action = 0; action < children.length; action++) {
                for (Node next = other.children[action]; next != null; ) {
                    Node theirs = next;
                    next = theirs.sibling;
                    Node own = child(action, theirs.player, theirs.informationState);
                    if (own == null) {
                        addChild(action, theirs);
                    } else {
                        own.absorb(theirs);
                    }
                }
            }
        }
    }

    EmpiricalTree(LegalActions legalActions) {
        this.legalActions = legalActions;
    }

    @Override
    public void decided(int player, int informationState, int action) {
        descend(player, informationState);
        lastAction = action;
    }

    @Override
    public void ended(double payoff) {
        descend(END, 0);
        for (; depth > 0; depth--) {
            path[depth].visits++;
            path[depth].payoffs += payoff;
        }
        lastAction = 0;
    }

    private void descend(int player, int informationState) {
        Node parent = path[depth];
        Node child = parent.child(lastAction, player, informationState);
        if (child == null) {
            int actions = player == END ? 0 : legalActions.at(player, informationState).length;
            child = new Node(player, informationState, actions);
            parent.addChild(lastAction, child);
        }
        if (++depth == path.length) {
            path = Arrays.copyOf(path, 2 * depth);
        }
        path[depth] = child;
    }

    /** Takes over the episodes of another tree, which must not be used again. */
    void absorb(EmpiricalTree other) {
        root.absorb(other.root);
    }

    /** The game that the episodes so far describe. An action that none took pays the mean of those that were taken. */
    EmpiricalGame game() {
        EmpiricalGame game = new EmpiricalGame(List.of(new SequenceSpace(), new SequenceSpace()));
        addOutcomes(game, root, 0, 1, new int[2]);
        return game;
    }

    /** {@code chance} is the estimated probability that chance lets play come here, after these sequences. */
    private void addOutcomes(EmpiricalGame game, Node parent, int action, double chance, int[] sequences) {
        long total = 0;
        for (Node child = parent.children[action]; child != null; child = child.sibling) {
            total += child.visits;
        }
        if (total == 0 && parent.visits > 0) {
            game.addPayoff(sequences, chance * parent.payoffs / parent.visits);
        }
        for (Node child = parent.children[action]; child != null; child = child.sibling) {
            if (child.player == END) {
                game.addPayoff(sequences, chance * child.payoffs / total);
            } else {
                addDecision(game, child, chance * child.visits / total, sequences);
            }
        }
    }

    private void addDecision(EmpiricalGame game, Node node, double chance, int[] sequences) {
        boolean[] legal = legalActions.at(node.player, node.informationState);
        int before = sequences[node.player];
        int sequence = game.space(node.player).register(node.informationState, legal, before);
        for (int action = 0; action < legal.length; action++) {
            if (legal[action]) {
                sequences[node.player] = sequence++;
                addOutcomes(game, node, action, chance, sequences);
            }
        }
        sequences[node.player] = before;
    }
}
