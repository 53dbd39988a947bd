package dev.gamescape.oracle.neural;

import dev.gamescape.nn.model.Architecture;
import dev.gamescape.psro.Effort;
import dev.gamescape.psro.Role;
import dev.gamescape.rl.ppo.PpoSettings;
import java.util.List;

/**
 * How a response is trained. docs/settings.md describes each value, under {@code oracle}.
 *
 * @param initialLogitScale the factor on the logits of the policy that a learner starts from
 * @param critics by player, the shape of a joint-action critic; empty where PPO samples its advantages
 */
public record ResponseSettings(
        Sampling sampling,
        Schedule schedule,
        double initialLogitScale,
        PpoSettings ppo,
        Continuation continuation,
        List<Architecture> critics) {
    /**
     * An exploiter beside a main learner has few updates and a fixed target, so it takes larger steps, up to a limit.
     */
    private static final double EXPLOITER_RATE_FACTOR = 3;

    private static final double MAX_EXPLOITER_RATE = 0.009;
    private static final double EXPLOITER_ENTROPY_FACTOR = 0.5;
    private static final double EXPLOITER_LOGIT_SCALE = 0.3;

    /**
     * How a response's episodes are played.
     *
     * @param updates the batches, of so many {@code episodes} each
     * @param segmentSteps the learners' steps after which an update comes early; 0 for no limit
     * @param waves the batches that are played as one stream, in which finished episodes are replaced
     * @param overlaps whether a segment is played while the last is learned from
     */
    public record Sampling(int updates, int episodes, int segmentSteps, int waves, boolean overlaps) {}

    /**
     * How a main learner passes from one iteration to the next.
     *
     * @param keepsState whether it goes on from its last weights and optimiser state, and not from its newest member
     * @param averagedShare the last part of the updates, over which that member's weights are averaged
     */
    public record Continuation(boolean keepsState, double averagedShare) {
        static final Continuation NONE = new Continuation(false, 0);
    }

    /** For responses by plain PPO that keep nothing but their last weights. */
    public ResponseSettings(Sampling sampling, Schedule schedule, double initialLogitScale, PpoSettings ppo) {
        this(sampling, schedule, initialLogitScale, ppo, Continuation.NONE, List.of());
    }

    /** These settings for a response of some role and length. An exploiter has no magnet and a schedule of its own. */
    ResponseSettings of(Effort effort) {
        int updates = (int) Math.max(1, Math.min(Integer.MAX_VALUE, Math.round(effort.length() * sampling.updates)));
        Sampling own =
                new Sampling(updates, sampling.episodes, sampling.segmentSteps, sampling.waves, sampling.overlaps);
        if (effort.role() != Role.EXPLOITER) {
            return new ResponseSettings(
                    own,
                    schedule,
                    initialLogitScale,
                    ppo,
                    effort.role() == Role.MAIN ? continuation : Continuation.NONE,
                    critics);
        }
        double rate = schedule.learningRate();
        if (!schedule.spansRun()) {
            // Near an equilibrium the gains are small, and the usual steps would overshoot them.
            return new ResponseSettings(
                    own,
                    new Schedule(
                            false,
                            rate / EXPLOITER_RATE_FACTOR,
                            schedule.entropy(),
                            schedule.finalEntropyFraction(),
                            schedule.decayIterations()),
                    initialLogitScale,
                    ppo,
                    Continuation.NONE,
                    critics);
        }
        double faster = Math.max(rate, Math.min(EXPLOITER_RATE_FACTOR * rate, MAX_EXPLOITER_RATE));
        PpoSettings.Objective free = new PpoSettings.Objective(
                ppo.objective().clip(), ppo.objective().valueWeight(), 0);
        return new ResponseSettings(
                own,
                new Schedule(false, faster, EXPLOITER_ENTROPY_FACTOR * schedule.entropy(), 1, 1),
                EXPLOITER_LOGIT_SCALE,
                new PpoSettings(ppo.discount(), free, ppo.optimisation()),
                Continuation.NONE,
                critics);
    }
}
