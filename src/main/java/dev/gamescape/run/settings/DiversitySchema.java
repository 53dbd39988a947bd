package dev.gamescape.run.settings;

import dev.gamescape.psro.diversity.AdaptiveWeight;

/** The settings of what a response maximises beside its payoff: diversity and entropy. */
public final class DiversitySchema {
    static final Section SECTION = new Section("The objective");

    /** The values of {@code diversity.measure}. */
    public enum Measure {
        CARDINALITY,
        FROBENIUS,
        POLICY_KL
    }

    public static final Setting<Double> WEIGHT =
            SECTION.add(Setting.nonNegative("diversity.weight", 0.03, "τ, the weight of diversity beside payoff"));
    public static final Setting<Boolean> ADAPTIVE = SECTION.add(Setting.flag(
            "diversity.adaptive",
            false,
            "τ sets itself by [the rule](method.md#how-τ-is-set), and `diversity.weight` is its maximum. "
                    + "The paper has no such rule"));
    public static final Setting<AdaptiveWeight> RULE =
            SECTION.add(Setting.choice("diversity.rule", AdaptiveWeight.RISING, "Which rule that is"));
    public static final Setting<Double> DECAY =
            SECTION.add(Setting.fraction("diversity.decay", 0, "At iteration t the weight is τ / t^decay"));
    public static final Setting<Measure> MEASURE = SECTION.add(Setting.choice(
            "diversity.measure",
            Measure.CARDINALITY,
            "The expected cardinality; the Frobenius norm ‖M‖_F; or for PPO the KL divergence from the nearest member, "
                    + "as in PSD-PSRO, times the standard deviation of the table's entries"));
    public static final Setting<Boolean> SCALED = SECTION.add(Setting.flag(
            "diversity.scaled",
            true,
            "Divide payoffs by the root-mean-square length of the table's rows. The paper does not"));
    public static final Setting<Boolean> POSITIVE_ONLY = SECTION.add(Setting.flag(
            "diversity.positiveOnly",
            true,
            "PPO keeps only the positive part of the term's gradient. The paper does not"));
    public static final Setting<Boolean> RELATIVE = SECTION.add(Setting.flag(
            "diversity.relative",
            false,
            "PPO scales the term's gradient to the size of the meta-strategy, so τ is their ratio and "
                    + "means the same at every iteration. The paper does not"));
    public static final Setting<Double> META_STRATEGY_WEIGHTING = SECTION.add(Setting.fraction(
                    "diversity.metaStrategyWeighting",
                    0,
                    "How far PPO weights the table's columns by the meta-strategy. The paper does not")
            .formerly("diversity.focus"));
    public static final Setting<Double> SMOOTHING = SECTION.add(Setting.nonNegative(
            "smoothing.weight", 0, "The weight of a response's entropy in `smooth-fictitious-play`, divided by √t"));

    private DiversitySchema() {}
}
