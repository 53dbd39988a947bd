package dev.gamescape.rl.rollout;

import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.model.PolicyOutputs;
import dev.gamescape.nn.model.PolicyStack;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Frozen policies in one seat. They keep nothing but their recurrent states. */
final class FrozenActor extends BatchActor {
    private final PolicyStack stack;
    private final IntUnaryOperator policyOfEpisode;
    private final InferenceBatch batch;

    FrozenActor(PolicyStack stack, int player, int[] episodeOf, IntUnaryOperator policyOfEpisode) {
        super(stack.architecture(), player, episodeOf, /* mayMerge= */ true);
        this.stack = stack;
        batch = new InferenceBatch(architecture);
        this.policyOfEpisode = policyOfEpisode;
    }

    @Override
    InferenceBatch batch() {
        batch.clear();
        return batch;
    }

    @Override
    int policyOf(int slot) {
        return policyOfEpisode.applyAsInt(episodeOf[slot]);
    }

    @Override
    PolicyOutputs forward(Observations rows, int[] slots) {
        int[] policyOfRow = new int[slots.length];
        Arrays.setAll(policyOfRow, row -> policyOf(slots[row]));
        return stack.act(rows, policyOfRow, memoryOf(slots));
    }

    @Override
    float[] distributions(PolicyOutputs fresh) {
        return fresh.distributions();
    }

    @Override
    void chose(Episodes episodes, int slot, int row, float[] sampled) {}
}
