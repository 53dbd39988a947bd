package dev.gamescape.env.builtin;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeProfile;
import dev.gamescape.env.batch.EpisodeSource;
import java.util.List;

/**
 * The defaults of a game that has no tree. They follow from its spaces, the length of its episodes and the cost of a
 * step, and never from a clock, so a run repeats. docs/method.md gives the reasons.
 */
final class LargeGameDefaults {
    private LargeGameDefaults() {}

    static Defaults of(LoadedGame game) {
        try (Workers one = new Workers(1)) {
            EpisodeSource source = game.episodes(one).orElseThrow();
            EpisodeProfile profile = EpisodeProfile.of(source);
            boolean dense = profile.paysAlongTheWay() || profile.truncates();
            boolean slow = game.isSlow();
            int steps = slow ? 2048 : 8192;
            return Defaults.NONE
                    .with("iterations", 20)
                    .with("network.kind", "auto")
                    .with("network.hidden", List.of(128, 128))
                    .with("network.normalize", profile.largestFeature() > 1)
                    .with("oracle.selfPlay", 0.8)
                    .with("oracle.schedule", "run")
                    .with("oracle.entropyDecayIterations", 20)
                    .with("oracle.initialLogitScale", 1)
                    .with("oracle.updates", 50)
                    .with("oracle.episodes", Math.max(8, (int) (steps / profile.steps() / 2)))
                    .with(
                            "oracle.segmentSteps",
                            profile.steps() > 256
                                    ? 2 * steps
                                    : (int) Math.min(
                                            1 << 20,
                                            (1L << 28)
                                                    / (source.observationSpace(0)
                                                                    .size()
                                                            * (source.observationSpace(0)
                                                                            .isBytes()
                                                                    ? 1
                                                                    : 4))))
                    .with("oracle.epochs", 2)
                    .with("oracle.minibatches", 4)
                    .with("oracle.learningRate", 0.001)
                    .with("oracle.maxGradientNorm", 1)
                    .with("oracle.gamma", dense ? 0.99 : 1)
                    .with("oracle.gaeLambda", 0.9)
                    .with("oracle.valueWeight", 0.5)
                    .with("oracle.entropy", 0.08)
                    .with("oracle.finalEntropyFraction", 0.4)
                    .with("meta.episodes", 2000)
                    .with("meta.maxEpisodeRatio", 0.1)
                    .with("meta.solver", game.isConstantSum() ? "logit" : "nash")
                    .with("meta.averaging", 0);
        }
    }
}
