package dev.gamescape.run.store;

import org.jspecify.annotations.Nullable;

/**
 * The columns of {@code metrics.csv}, in order. Their keys and their order are part of a run's format, so a new column
 * goes at the end, and is optional because older runs lack it. {@code IterationMetrics} gives it its value.
 */
public enum Column {
    ITERATION("iteration", Type.COUNT),
    SECONDS("seconds", Type.NUMBER),
    TRAINING_EPISODES("training_episodes", Type.COUNT),
    PAYOFF_EPISODES("payoff_episodes", Type.COUNT),
    NASH_CONV("nash_conv", Type.OPTIONAL_NUMBER),
    VALUE("value", Type.OPTIONAL_NUMBER),
    CARDINALITY("cardinality", Type.NUMBER),
    EFFECTIVE_DIVERSITY("effective_diversity", Type.OPTIONAL_NUMBER),
    POPULATION_0("population_0", Type.COUNT),
    POPULATION_1("population_1", Type.COUNT),
    ENTROPY("entropy", Type.OPTIONAL_NUMBER),
    KL("kl", Type.OPTIONAL_NUMBER),
    CLIP_SHARE("clip_share", Type.OPTIONAL_NUMBER),
    EXPLAINED_VARIANCE("explained_variance", Type.OPTIONAL_NUMBER),
    RESPONSES("responses", Type.COUNT),
    BEST_REPLY_TO_0("best_reply_to_0", Type.OPTIONAL_NUMBER),
    BEST_REPLY_TO_1("best_reply_to_1", Type.OPTIONAL_NUMBER),
    PCS("pcs", Type.OPTIONAL_NUMBER),
    HUMPS("humps", Type.OPTIONAL_COUNT),
    TRAINING_STEPS("training_steps", Type.OPTIONAL_COUNT),
    PAYOFF_STEPS("payoff_steps", Type.OPTIONAL_COUNT),
    RESPONSE_GAIN("response_gain", Type.OPTIONAL_NUMBER),
    SCORE_AGAINST_RANDOM("score_against_random", Type.OPTIONAL_NUMBER),
    DEBIASED_CARDINALITY("debiased_cardinality", Type.OPTIONAL_NUMBER),
    DIVERSITY_WEIGHT("diversity_weight", Type.OPTIONAL_NUMBER),
    DIVERSITY_SHARE("diversity_share", Type.OPTIONAL_NUMBER),
    EXPLOITER_GAIN("exploiter_gain", Type.OPTIONAL_NUMBER),
    POLICY_LOSS("policy_loss", Type.OPTIONAL_NUMBER),
    VALUE_LOSS("value_loss", Type.OPTIONAL_NUMBER);

    /** Without a value, an optional column is empty and any other is 0. */
    private enum Type {
        COUNT,
        NUMBER,
        OPTIONAL_COUNT,
        OPTIONAL_NUMBER
    }

    private final String key;
    private final Type type;

    Column(String key, Type type) {
        this.key = key;
        this.type = type;
    }

    /** Its name in CSV and JSON. */
    public String key() {
        return key;
    }

    /** A value as this column holds it: a {@link Long}, a {@link Double}, or null. */
    @Nullable
    Number normalize(@Nullable Number value) {
        if (value == null) {
            return type == Type.COUNT || type == Type.NUMBER ? normalize(0) : null;
        }
        if (type == Type.COUNT || type == Type.OPTIONAL_COUNT) {
            return value.longValue();
        }
        return value.doubleValue();
    }
}
