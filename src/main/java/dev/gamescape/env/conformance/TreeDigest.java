package dev.gamescape.env.conformance;

import dev.gamescape.base.Seeds;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.env.tree.InformationStates;
import dev.gamescape.env.tree.SequentialState;
import java.util.Arrays;

/** Hashes of a game's tree. Stored runs hold them, so how they come about must not change. */
public final class TreeDigest {
    private long hash;

    private TreeDigest() {}

    /** Of what a tabular policy is laid out by: each player's information states, in order, and their actions. */
    public static String informationStates(GameTree tree) {
        TreeDigest digest = new TreeDigest();
        digest.addStates(tree, false);
        return Long.toHexString(digest.hash);
    }

    /** Of all that bears on play. The names of the states do not. */
    static String whole(GameTree tree) {
        TreeDigest digest = new TreeDigest();
        digest.addStates(tree, true);
        for (int node = 0; node < tree.size(); node++) {
            int mover = tree.mover(node);
            digest.add(mover);
            if (mover == SequentialState.NOBODY) {
                for (int player = 0; player < tree.players(); player++) {
                    digest.addRounded(tree.payoff(node, player));
                }
                continue;
            }
            digest.add(mover == SequentialState.CHANCE ? -1 : tree.informationState(node));
            for (int child = tree.firstChild(node); child < tree.endOfChildren(node); child++) {
                digest.addRounded(mover == SequentialState.CHANCE ? tree.chance(child) : tree.action(child));
            }
        }
        return Long.toHexString(digest.hash);
    }

    private void addStates(GameTree tree, boolean observed) {
        for (int player = 0; player < tree.players(); player++) {
            InformationStates states = tree.informationStates(player);
            add(states.size());
            for (int state = 0; state < states.size(); state++) {
                add(states.previousMove(state));
                add(Arrays.hashCode(states.observations().legalActions(state)));
                add(observed ? Arrays.hashCode(states.observations().observation(state)) : 0);
            }
        }
    }

    /** As a float, so that arithmetic in another order gives the same. */
    private void addRounded(double value) {
        add(Float.floatToIntBits((float) value + 0f));
    }

    private void add(long value) {
        hash = Seeds.derive(hash, value);
    }
}
