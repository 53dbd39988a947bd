package dev.gamescape.env.conformance;

import dev.gamescape.base.Seeds;
import dev.gamescape.env.batch.EpisodeLoop;
import dev.gamescape.env.batch.EpisodeLoop.Decision;
import dev.gamescape.env.batch.EpisodeSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A batch of episodes that were played with seeded, arbitrary legal actions.
 *
 * @param payoffs by player, for each episode that ended
 * @param fingerprint a hash of all observations, masks and payoffs
 * @param arraysChanged whether a step changed an observation or a mask that had been handed out
 */
record RandomPlay(
        List<double[]> payoffs, int unfinished, long decisions, long fingerprint, boolean arraysChanged, int steps) {
    /** A decision, with the hashes of its arrays at the time. */
    private record Seen(Decision decision, int observation, int mask) {
        static Seen of(Decision decision) {
            Object[] observation = {decision.bytes().length > 0 ? decision.bytes() : decision.floats()};
            return new Seen(decision, Arrays.deepHashCode(observation), Arrays.hashCode(decision.legal()));
        }

        boolean hasChanged() {
            Seen now = of(decision);
            return now.observation != observation || now.mask != mask;
        }
    }

    /**
     * Plays until all episodes are over, or for {@code maxSteps}.
     *
     * @param policies none for uniform play, or for each player the seed of a policy that mostly goes by what it sees
     */
    static RandomPlay of(EpisodeSource source, int count, long seed, int maxSteps, long... policies) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Seen> lastStep = new ArrayList<>();
        Function<Decision, float[]> choose = decision -> {
            Seen seen = Seen.of(decision);
            lastStep.add(seen);
            return decision.randomAction(
                    policies.length > 0 && random.nextInt(4) > 0
                            ? new SplittableRandom(Seeds.derive(policies[decision.player()], seen.observation))
                            : random);
        };
        long fingerprint = 0;
        boolean arraysChanged = false;
        try (EpisodeLoop loop = new EpisodeLoop(source, 0, count, seed)) {
            while (loop.steps() < maxSteps && loop.step(choose)) {
                for (Seen seen : lastStep) {
                    arraysChanged |= seen.hasChanged();
                    fingerprint = Seeds.derive(Seeds.derive(fingerprint, seen.observation), seen.mask);
                }
                lastStep.clear();
            }
            List<double[]> payoffs = IntStream.range(0, count)
                    .filter(loop::isOver)
                    .mapToObj(loop::payoffs)
                    .toList();
            fingerprint = Seeds.derive(fingerprint, Arrays.deepHashCode(payoffs.toArray()));
            return new RandomPlay(
                    payoffs, count - payoffs.size(), loop.decisions(), fingerprint, arraysChanged, loop.steps());
        }
    }
}
