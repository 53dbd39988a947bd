package dev.gamescape.run.settings;

import dev.gamescape.base.Spelling;
import dev.gamescape.psro.diversity.AdaptiveWeight;
import dev.gamescape.psro.diversity.BuiltInMeasure;
import java.util.stream.Stream;

/** The settings of the diversity term, which a response maximises beside its payoff. */
public final class DiversitySchema {
    static final Section SECTION = new Section("The objective");

    /** The one value of {@code diversity.measure} that is no function of the payoff table. */
    public static final String POLICY_KL = "policy-kl";

    public static final Setting<Double> WEIGHT = SECTION.add(Setting.nonNegative(
            "diversity.weight",
            0.5,
            "τ, how much a learner is rewarded for playing differently, beside winning. 0 turns that off. "
                    + "By default it adapts during the run, up to this value. If you set it, it stays fixed unless "
                    + "you also set `diversity.rule`"));
    public static final Setting<AdaptiveWeight> RULE = SECTION.add(Setting.choice(
            "diversity.rule",
            AdaptiveWeight.RISING,
            "[How the diversity weight adapts](method.md#how-τ-is-set) during a run; the paper's is `fixed`. "
                    + "A table or a tree of two players gets `periodic`"));
    public static final Setting<String> MEASURE = SECTION.add(Setting.choiceOrCode(
            "diversity.measure",
            Stream.concat(Stream.of(BuiltInMeasure.values()).map(Spelling::of), Stream.of(POLICY_KL))
                    .toList(),
            "How diversity is measured. `cardinality` is the paper's expected cardinality of the payoff "
                    + "table, and `frobenius` the table's norm ‖M‖_F. `policy-kl`, for PPO, is the KL divergence from "
                    + "the nearest member, as in PSD-PSRO, times the standard deviation of the table's entries. You "
                    + "can also name [your own](own-method.md)"));
    public static final Setting<Boolean> SCALED = SECTION.add(Setting.flag(
            "diversity.scaled",
            true,
            "Whether the diversity term is made independent of the payoffs' scale, by dividing them by the "
                    + "root-mean-square length of the table's rows. PPO then also scales the term's gradient to the "
                    + "size of the meta-strategy, and weights the table's columns by the meta-strategy. `false` is "
                    + "the paper's form"));

    private DiversitySchema() {}
}
