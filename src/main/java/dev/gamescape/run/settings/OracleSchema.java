package dev.gamescape.run.settings;

import java.util.List;

/** The choice of oracle, and the settings of the policy network and of PPO. */
public final class OracleSchema {
    static final Section SECTION = new Section("The oracle and its network");

    public static final Setting<List<Integer>> HIDDEN =
            SECTION.add(Setting.widths("network.hidden", List.of(64, 64), "The widths of the hidden layers"));
    public static final Setting<OracleKind> KIND =
            SECTION.add(Setting.choice("oracle.kind", OracleKind.PPO, "The best-response oracle"));
    public static final Setting<Integer> UPDATES =
            SECTION.add(Setting.integer("oracle.updates", 100, 1, 1_000_000, "PPO updates per response"));
    public static final Setting<Integer> EPISODES =
            SECTION.add(Setting.integer("oracle.episodes", 2048, 2, 1_000_000, "Episodes per update"));
    public static final Setting<Integer> EPOCHS =
            SECTION.add(Setting.integer("oracle.epochs", 2, 1, 100, "Adam steps per update, each on the whole batch"));
    public static final Setting<Double> LEARNING_RATE = SECTION.add(Setting.positive(
            "oracle.learningRate", 0.015, "Adam's learning rate at the first update. It decays to half by the last"));
    public static final Setting<Double> CLIP =
            SECTION.add(Setting.positive("oracle.clip", 0.2, "PPO's clip range for the probability ratio"));
    public static final Setting<Double> GAE_LAMBDA = SECTION.add(
            Setting.fraction("oracle.gaeLambda", 0.5, "λ of generalised advantage estimation; 1 uses the return alone")
                    .formerly("oracle.lambda"));
    public static final Setting<Double> VALUE_WEIGHT = SECTION.add(
            Setting.nonNegative("oracle.valueWeight", 0.2, "The coefficient of the value loss, a squared error"));
    public static final Setting<Double> ENTROPY = SECTION.add(Setting.nonNegative(
            "oracle.entropy",
            0.3,
            "The entropy coefficient at a response's first update, in units of the advantages' standard "
                    + "deviation. It decays to 0 by the last"));
    public static final Setting<Double> FINAL_ENTROPY_FRACTION = SECTION.add(Setting.fraction(
                    "oracle.finalEntropyFraction", 0.6, "The fraction of `oracle.entropy` that is left late in the run")
            .formerly("oracle.cooling"));
    public static final Setting<Integer> ENTROPY_DECAY_ITERATIONS = SECTION.add(Setting.integer(
                    "oracle.entropyDecayIterations",
                    50,
                    1,
                    1_000_000,
                    "The iterations over which the entropy coefficient decays linearly to that fraction")
            .formerly("oracle.coolingIterations"));
    public static final Setting<Double> INITIAL_LOGIT_SCALE = SECTION.add(Setting.fraction(
                    "oracle.initialLogitScale",
                    0.3,
                    "The factor on the logits of the policy that a learner starts from; 0 starts it at uniform "
                            + "play")
            .formerly("oracle.warmStart"));

    private OracleSchema() {}
}
