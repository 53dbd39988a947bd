package dev.gamescape.rl.rollout;

import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.PolicyOutputs;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Networks in one seat of a shard, with one forward pass per step. */
abstract class BatchActor implements SeatActor {
    /** Once the rows of a step are this share of the episodes, they seldom meet again, so no more are compared. */
    private static final double DIVERGED = 0.9;

    final Architecture architecture;
    final ActionHead head;
    final int player;

    /** The episodes of the shard that this actor plays. Below, a slot is an index into them. */
    final int[] episodeOf;

    /** Per slot, the recurrent state. An array is replaced and never changed. */
    final float[][] memory;

    private final int[] rowOf;
    private final int[] adders;
    private final int[] moveCounts;
    private final float[] action;
    private boolean merges;

    /** {@code mayMerge} is false where each step needs a row of its own. */
    BatchActor(Architecture architecture, int player, int[] episodeOf, boolean mayMerge) {
        this.architecture = architecture;
        this.player = player;
        this.episodeOf = episodeOf;
        head = architecture.head();
        merges = mayMerge && architecture.mergesRows();
        rowOf = new int[episodeOf.length];
        adders = new int[episodeOf.length];
        moveCounts = new int[episodeOf.length];
        action = new float[head.components()];
        memory = new float[episodeOf.length][];
        Arrays.fill(memory, new float[architecture.memory()]);
    }

    /** The batch that this step's rows join. */
    abstract InferenceBatch batch();

    /** The number of the policy that plays a slot. */
    abstract int policyOf(int slot);

    /** Runs the network on the batch's new rows, which these slots added. */
    abstract PolicyOutputs forward(Observations rows, int[] slots);

    /** The distributions of all the batch's rows, given the outputs for its new ones. */
    abstract float[] distributions(PolicyOutputs fresh);

    /** Hears of an action in the network's units, before the slot's memory moves on. */
    abstract void chose(Episodes episodes, int slot, int row, float[] sampled);

    @Override
    public final int act(Episodes episodes, EpisodeRandom random, int firstEpisode, float[][] actions) {
        InferenceBatch batch = batch();
        Observations rows = batch.rows();
        int before = rows.rows();
        int acting = 0;
        for (int slot = 0; slot < episodeOf.length; slot++) {
            int episode = episodeOf[slot];
            rowOf[slot] = -1;
            if (episodes.isActing(episode, player)) {
                adders[rows.rows() - before] = slot;
                rowOf[slot] = merges
                        ? batch.share(episodes, episode, player, policyOf(slot))
                        : batch.add(episodes, episode, player);
                acting++;
            }
        }
        if (acting > 0) {
            int added = rows.rows() - before;
            PolicyOutputs fresh =
                    forward(before == 0 ? rows : rows.range(before, rows.rows()), Arrays.copyOf(adders, added));
            float[] distributions = distributions(fresh);
            for (int slot = 0; slot < episodeOf.length; slot++) {
                if (rowOf[slot] >= 0) {
                    sample(slot, distributions, rows, random, firstEpisode, actions[player]);
                    chose(episodes, slot, rowOf[slot], action);
                    remember(slot, fresh.memory(), rowOf[slot] - before);
                }
            }
            merges &= added <= DIVERGED * episodeOf.length;
        }
        return acting;
    }

    private void sample(
            int slot,
            float[] distributions,
            Observations rows,
            EpisodeRandom random,
            int firstEpisode,
            float[] actions) {
        int episode = episodeOf[slot];
        int row = rowOf[slot];
        IntPredicate legal = option -> rows.isLegal(row, option);
        int draws = action.length * moveCounts[slot]++;
        for (int component = 0; component < action.length; component++) {
            double uniform = random.uniform(firstEpisode + episode, player, draws + component);
            action[component] = head.sample(distributions, row * head.outputs(), legal, component, uniform);
            actions[episode * action.length + component] = head.toEnvironment(component, action[component]);
        }
    }

    private void remember(int slot, float[] states, int row) {
        int width = memory[slot].length;
        if (width > 0) {
            memory[slot] = Arrays.copyOfRange(states, row * width, (row + 1) * width);
        }
    }

    /** The recurrent states of these slots, one after another. */
    final float[] memoryOf(int[] slots) {
        int width = architecture.memory();
        float[] states = new float[slots.length * width];
        for (int row = 0; width > 0 && row < slots.length; row++) {
            System.arraycopy(memory[slots[row]], 0, states, row * width, width);
        }
        return states;
    }
}
