package dev.gamescape.run.evaluate;

import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Policy;
import dev.gamescape.policy.CheckedDecisions;
import dev.gamescape.run.family.PolicyInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** A policy in one episode that its caller steps. It is for policies that answer with probabilities, or in a box. */
public final class EpisodeActor {
    private final Policy policy;
    private final int player;
    private final ActionSpace space;

    /** Null where the policy is known to have no memory. */
    private final @Nullable List<Single> taken;

    private Policy.Actor actor;

    /** A decision that the actor remembers, although it has not been taken. */
    private @Nullable Single peeked;

    EpisodeActor(Policy policy, int player, ActionSpace space, boolean memoryless) {
        this.policy = policy;
        this.player = player;
        this.space = space;
        taken = memoryless ? null : new ArrayList<>();
        actor = policy.begin(player, 1);
    }

    /** The probabilities at the next decision, which is not taken. */
    public double[] peek(PolicyInput input) {
        peeked = answered(input, 0);
        return peeked.probabilities.clone();
    }

    /** Takes a decision, and draws each component of its action. */
    public float[] act(PolicyInput input, Random random) {
        Single decision = answered(input, space.isContinuous() ? random.nextLong() : 0);
        peeked = null;
        if (taken != null) {
            taken.add(decision);
        }
        float[] action = decision.action(0).clone();
        int[] sizes = space.sizes();
        for (int choice = 0, start = 0; choice < sizes.length; start += sizes[choice++]) {
            int first = start;
            action[choice] = EpisodeRandom.pick(
                    random.nextDouble(), sizes[choice], option -> decision.probabilities[first + option]);
        }
        return action;
    }

    /** An actor cannot forget, so after a peek at another decision a new one is led through the episode so far. */
    private Single answered(PolicyInput input, long seed) {
        if (peeked != null && peeked.isFor(input) && !space.isContinuous()) {
            return peeked;
        }
        if (peeked != null && taken != null) {
            actor.close();
            actor = policy.begin(player, 1);
            taken.forEach(actor::act);
        }
        Single decision = new Single(input, seed);
        actor.act(decision);
        return decision;
    }

    private final class Single extends CheckedDecisions {
        private final float[] observation;
        private final boolean[] legal;
        private final String informationState;
        private final long seed;
        private double[] probabilities = {};

        Single(PolicyInput input, long seed) {
            super(policy.name(), space, 1);
            observation = input.observation().clone();
            legal = input.legal().clone();
            informationState = input.informationState();
            this.seed = seed;
        }

        boolean isFor(PolicyInput input) {
            return Arrays.equals(observation, input.observation())
                    && Arrays.equals(legal, input.legal())
                    && informationState.equals(input.informationState());
        }

        @Override
        public void sample(int row, double[] given) {
            super.sample(row, given);
            probabilities = given.clone();
        }

        @Override
        public int episode(int row) {
            return 0;
        }

        @Override
        public float[] observation(int row) {
            return observation;
        }

        @Override
        public boolean[] legalActions(int row) {
            return legal;
        }

        @Override
        public String informationState(int row) {
            return informationState;
        }

        @Override
        public long seed(int row) {
            return seed;
        }
    }
}
