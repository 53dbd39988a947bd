package dev.gamescape.oracle.neural;

import dev.gamescape.psro.Effort;
import dev.gamescape.rl.ppo.PpoSettings;

/**
 * How a response is trained. docs/settings.md describes each value, under {@code oracle}.
 *
 * @param initialLogitScale the factor on the logits of the policy that a learner starts from
 */
public record ResponseSettings(Sampling sampling, Schedule schedule, double initialLogitScale, PpoSettings ppo) {
    private static final double EXPLOITER_LOGIT_SCALE = 0.3;

    /** The batches of a response, the episodes of each, and the learner's steps per segment; 0 for whole episodes. */
    public record Sampling(int updates, int episodes, int segmentSteps, boolean overlaps) {
        /** With no overlap of collecting and learning. */
        public Sampling(int updates, int episodes, int segmentSteps) {
            this(updates, episodes, segmentSteps, false);
        }
    }

    /** These settings for a response of some role and length. */
    ResponseSettings of(Effort effort) {
        Sampling own = new Sampling(
                (int) Math.max(1, Math.round(effort.length() * sampling.updates)),
                sampling.episodes,
                sampling.segmentSteps,
                sampling.overlaps);
        return new ResponseSettings(own, schedule, initialLogitScale, ppo);
    }

    /**
     * For a response that is only there to exploit. Near an equilibrium, a usual one finds too little. Where learners
     * are kept over a run, a response is only a small part of the training, and its magnet would hold an exploiter
     * back.
     */
    ResponseSettings forExploiter() {
        Sampling longer = new Sampling(
                exploiterLength() * sampling.updates, sampling.episodes, sampling.segmentSteps, sampling.overlaps);
        if (!schedule.spansRun()) {
            Schedule slower = new Schedule(
                    false,
                    schedule.learningRate() / 3,
                    schedule.entropy(),
                    schedule.finalEntropyFraction(),
                    schedule.decayIterations());
            return new ResponseSettings(longer, slower, initialLogitScale, ppo);
        }
        PpoSettings.Objective free = new PpoSettings.Objective(
                ppo.objective().clip(), ppo.objective().valueWeight(), 0);
        return new ResponseSettings(
                longer,
                new Schedule(false, schedule.learningRate(), schedule.entropy(), 1, 1),
                EXPLOITER_LOGIT_SCALE,
                new PpoSettings(ppo.discount(), free, ppo.optimisation()));
    }

    /** In responses. A policy that a long run has hardened takes about as long to exploit. */
    private int exploiterLength() {
        return schedule.spansRun() ? Math.max(10, Math.min(25, schedule.decayIterations())) : 5;
    }
}
