package dev.gamescape.run.settings;

/** The choice of oracle, and the settings of PPO. */
public final class OracleSchema {
    static final Section SECTION = new Section("The oracle");

    /** The values of {@code oracle.overlap}. */
    public enum Overlap {
        AUTO,
        ALWAYS,
        NEVER
    }

    public static final Setting<OracleKind> KIND =
            SECTION.add(Setting.choice("oracle.kind", OracleKind.PPO, "The best-response oracle"));
    public static final Setting<Integer> UPDATES = SECTION.add(Setting.integer(
            "oracle.updates",
            100,
            1,
            1_000_000,
            "Batches of episodes per response. Each gives one PPO update per segment"));
    public static final Setting<Integer> EPISODES =
            SECTION.add(Setting.integer("oracle.episodes", 2048, 2, 1_000_000, "Episodes per batch and population"));
    public static final Setting<Integer> EPOCHS =
            SECTION.add(Setting.integer("oracle.epochs", 2, 1, 100, "Passes over the steps of an update"));
    public static final Setting<Integer> MINIBATCHES = SECTION.add(Setting.integer(
            "oracle.minibatches",
            1,
            1,
            1000,
            "Adam steps per pass, each on a seeded share of the steps. Adam's β₁ is 0.8 and its β₂ 0.999"));
    public static final Setting<Integer> SEGMENT_STEPS = SECTION.add(Setting.integer(
            "oracle.segmentSteps",
            0,
            0,
            100_000_000,
            "The learners' steps after which a batch's episodes wait for an update. It bounds"
                    + " the memory, and with `network.memory` how far back a gradient reaches. 0 takes "
                    + "whole episodes"));
    public static final Setting<Integer> SHARDS = SECTION.add(Setting.integer(
            "oracle.shards",
            0,
            0,
            10_000,
            "The parts in which the batched simulator plays each batch and match, on threads or on Spark. "
                    + "More suit a slow game. 0 is 2 for a game in Java and 4 for one in Python"));
    public static final Setting<Overlap> OVERLAP = SECTION.add(Setting.choice(
            "oracle.overlap",
            Overlap.AUTO,
            "Whether the next steps are played while the last are learned from, by weights "
                    + "that lag by one update. `auto` does so on CUDA with the batched simulator"));
    public static final Setting<Boolean> REPLACE_EPISODES = SECTION.add(Setting.flag(
            "oracle.replaceEpisodes",
            true,
            "Whether an episode that ends is replaced at once, so that batches stay full. Five batches are then "
                    + "played as one stream, with no checkpoint inside it. Trees and games in Python always play "
                    + "whole batches"));
    public static final Setting<Double> SELF_PLAY = SECTION.add(Setting.fraction(
            "oracle.selfPlay",
            0,
            "The fraction of episodes in which the learners play each other, and not the "
                    + "meta-strategy, with `diverse-psro`, `psro` and `mmd`. Above 0, "
                    + "[a learner lasts for the whole run](large-games.md#the-learner)"));
    public static final Setting<Double> GAMMA = SECTION.add(Setting.fraction(
            "oracle.gamma",
            1,
            "The discount per step in the learner's returns. The payoff table is never discounted. "
                    + "A game without a tree whose episodes are truncated gets 0.99"));
    public static final Setting<Double> MAGNET_WEIGHT = SECTION.add(Setting.nonNegative(
            "oracle.magnetWeight",
            0,
            "The coefficient of the KL divergence from the policy that the response began as"));
    public static final Setting<Double> LEARNING_RATE = SECTION.add(Setting.positive(
            "oracle.learningRate",
            0.015,
            "Adam's learning rate at the first update. It decays to half over a response, or "
                    + "with `oracle.selfPlay` to a twentieth over `oracle.entropyDecayIterations`"));
    public static final Setting<Double> CLIP =
            SECTION.add(Setting.positive("oracle.clip", 0.2, "PPO's clip range for the probability ratio"));
    public static final Setting<Double> VALUE_WEIGHT = SECTION.add(
            Setting.nonNegative("oracle.valueWeight", 0.2, "The coefficient of the value loss, a squared error"));
    public static final Setting<Double> GAE_LAMBDA = SECTION.add(Setting.fraction(
            "oracle.gaeLambda", 0.5, "λ of generalised advantage estimation; 1 uses the return alone"));
    public static final Setting<Boolean> JOINT_CRITIC = SECTION.add(Setting.flag(
            "oracle.jointCritic",
            false,
            "Whether [a critic of both players' actions](method.md#the-joint-action-critic) takes the place of sampled"
                    + " advantages. It is for two players who move at once and hide nothing"));
    public static final Setting<Double> ENTROPY = SECTION.add(Setting.nonNegative(
            "oracle.entropy",
            0.3,
            "The entropy coefficient at a response's first update, in units of the advantages' standard "
                    + "deviation. Without `oracle.selfPlay` it decays to 0 by the last"));
    public static final Setting<Double> FINAL_ENTROPY_FRACTION = SECTION.add(Setting.fraction(
            "oracle.finalEntropyFraction", 0.6, "The fraction of `oracle.entropy` that is left late in the run"));
    public static final Setting<Integer> ENTROPY_DECAY_ITERATIONS = SECTION.add(Setting.integer(
            "oracle.entropyDecayIterations",
            50,
            1,
            1_000_000,
            "The iterations over which the entropy coefficient decays linearly to that fraction"));

    public static final Setting<Double> WEIGHT_AVERAGING = SECTION.add(Setting.fraction(
            "oracle.weightAveraging",
            0,
            "The member that a learner in self-play adds has the mean weights of this last fraction of the "
                    + "iteration's updates. 0 takes the last weights"));

    private OracleSchema() {}
}
