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

    public static final Setting<OracleKind> KIND = SECTION.add(Setting.choice(
            "oracle.kind",
            OracleKind.PPO,
            "How responses are found: by PPO, as an exact best response, or by a search with or without "
                    + "gradients"));
    public static final Setting<Integer> UPDATES = SECTION.add(Setting.integer(
            "oracle.updates",
            100,
            1,
            1_000_000,
            "How many batches of episodes each response trains on. A batch gives one PPO update, or several "
                    + "if `oracle.segmentSteps` splits it"));
    public static final Setting<Integer> EPISODES = SECTION.add(Setting.integer(
            "oracle.episodes", 2048, 2, 1_000_000, "How many episodes each population's learner plays in one batch"));
    public static final Setting<Integer> EPOCHS = SECTION.add(
            Setting.integer("oracle.epochs", 2, 1, 100, "How many times PPO goes over the steps of one update"));
    public static final Setting<Integer> MINIBATCHES = SECTION.add(Setting.integer(
            "oracle.minibatches",
            1,
            1,
            1000,
            "Into how many minibatches each epoch is split. Each gives one step of Adam, whose β₁ is 0.8 "
                    + "and β₂ 0.999"));
    public static final Setting<Integer> SEGMENT_STEPS = SECTION.add(Setting.integer(
            "oracle.segmentSteps",
            0,
            0,
            100_000_000,
            "After the learners have taken this many steps, the episodes pause for an update. That bounds "
                    + "the memory used and, with `network.memory`, how far back a gradient reaches. 0 updates only "
                    + "after whole episodes"));
    public static final Setting<Integer> SHARDS = SECTION.add(Setting.integer(
            "oracle.shards",
            0,
            0,
            10_000,
            "Into how many parts the batched simulator splits each batch and match, to play them in "
                    + "parallel on threads or on Spark. A slow game gains from more. 0 means 2 for a game in Java, "
                    + "and 4 for one in Python"));
    public static final Setting<Overlap> OVERLAP = SECTION.add(Setting.choice(
            "oracle.overlap",
            Overlap.AUTO,
            "Whether the next steps are played while the learner still trains on the last ones. The playing "
                    + "weights are then one update old. `auto` does so on CUDA with the batched simulator"));
    public static final Setting<Boolean> REPLACE_EPISODES = SECTION.add(Setting.flag(
            "oracle.replaceEpisodes",
            true,
            "Whether a new episode starts as soon as one ends, so that batches stay full. Five batches are "
                    + "then played without a break, and no checkpoint falls between them. Trees and games in Python "
                    + "always play whole batches"));
    public static final Setting<Double> SELF_PLAY = SECTION.add(Setting.fraction(
            "oracle.selfPlay",
            0,
            "The fraction of episodes in which the learners play each other, and not members of the "
                    + "populations. It applies to `diverse-psro`, `psro` and `mmd`. Above 0, [one learner trains on "
                    + "through the whole run](large-games.md#the-learner)"));
    public static final Setting<Double> GAMMA = SECTION.add(Setting.fraction(
            "oracle.gamma",
            1,
            "The discount per step in the learner's returns. The payoff table is never discounted. "
                    + "A game without a tree whose episodes are truncated gets 0.99"));
    public static final Setting<Double> MAGNET_WEIGHT = SECTION.add(Setting.nonNegative(
            "oracle.magnetWeight",
            0,
            "How strongly a learner is pulled back towards the policy that it had when the response began. "
                    + "It is the coefficient of the KL divergence from that policy"));
    public static final Setting<Double> LEARNING_RATE = SECTION.add(Setting.positive(
            "oracle.learningRate",
            0.015,
            "Adam's learning rate at the first update. It falls to half in the course of each response. "
                    + "With `oracle.selfPlay`, it falls to a twentieth over `oracle.entropyDecayIterations`"));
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
    public static final Setting<Double> EXPLORATION = SECTION.add(Setting.fraction(
            "oracle.exploration",
            0,
            "With `oracle.jointCritic`, the fraction of the choices in self-play that are made at random, so that the"
                    + " networks also learn the states that their own play avoids"));
    public static final Setting<Boolean> NEGAMAX = SECTION.add(Setting.flag(
            "oracle.negamax",
            false,
            "Whether one network plays both seats, and [judges a move by the other player's value of the next"
                    + " position](method.md#games-of-turns). It is for constant-sum games of turns with "
                    + "nothing hidden"));
    public static final Setting<Double> ENTROPY = SECTION.add(Setting.nonNegative(
            "oracle.entropy",
            0.3,
            "The weight of the entropy bonus, which keeps a learner exploring, at a response's first "
                    + "update. Its unit is the advantages' standard deviation. Without `oracle.selfPlay`, it falls to "
                    + "0 by the response's last update"));
    public static final Setting<Double> FINAL_ENTROPY_FRACTION = SECTION.add(Setting.fraction(
            "oracle.finalEntropyFraction", 0.6, "The fraction of `oracle.entropy` that is left late in the run"));
    public static final Setting<Integer> ENTROPY_DECAY_ITERATIONS = SECTION.add(Setting.integer(
            "oracle.entropyDecayIterations",
            50,
            1,
            1_000_000,
            "The number of iterations over which the entropy bonus falls linearly to "
                    + "`oracle.finalEntropyFraction`"));

    public static final Setting<Double> WEIGHT_AVERAGING = SECTION.add(Setting.fraction(
            "oracle.weightAveraging",
            0,
            "In self-play, each new member gets the mean of the learner's weights over this last fraction "
                    + "of the iteration's updates. 0 takes its final weights"));

    private OracleSchema() {}
}
