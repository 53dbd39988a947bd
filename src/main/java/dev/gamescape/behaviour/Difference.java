package dev.gamescape.behaviour;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;

/** A trait in which a policy differs from some others, by more than chance explains. */
public record Difference(Trait trait, Moments own, Moments others) {
    /** Many traits are compared, so two standard errors would often pass by chance. */
    private static final double STANDARD_ERRORS = 3.5;

    private static final int MIN_EPISODES = 8;
    private static final double MIN_EFFECT = 0.25;
    private static final double MIN_SHARE_GAP = 0.03;

    /** In shorter episodes, when an action first comes says no more than the opening does. */
    private static final int MIN_LENGTH_FOR_TIMING = 6;

    /** Policies play alike if their rates differ by no more in all: 15 points moved from one option to another. */
    private static final double ALIKE_RATES = 0.3;

    private static final double ALIKE_EFFECT = 0.8;
    private static final int MIN_EPISODES_FOR_ALIKE = 30;

    /** Whether enough was seen of both, and they differ little in their choices, their features and their payoffs. */
    public static boolean areAlike(BehaviourProfile one, BehaviourProfile other) {
        Map<Trait.Kind, Double> gaps = new EnumMap<>(Trait.Kind.class);
        for (Difference difference : of(one, List.of(other))) {
            Trait.Kind kind = difference.trait().kind();
            if (kind.isShare()) {
                gaps.merge(kind, Math.abs(difference.gap()), Double::sum);
            } else if (kind != Trait.Kind.OBSERVED && difference.effect() > ALIKE_EFFECT) {
                return false;
            }
        }
        return Math.min(one.episodes(), other.episodes()) >= MIN_EPISODES_FOR_ALIKE
                && gaps.values().stream().allMatch(gap -> gap <= ALIKE_RATES)
                && !new Difference(Trait.ofFeature("payoff"), one.payoff(), other.payoff()).isClear();
    }

    /** The differences of one profile from the others taken together, the most telling first. */
    public static List<Difference> of(BehaviourProfile own, List<BehaviourProfile> others) {
        SortedSet<Trait> traits = own.traits();
        others.forEach(other -> traits.addAll(other.traits()));
        return traits.stream()
                .filter(trait -> isInformative(trait, own))
                .map(trait -> new Difference(
                        trait,
                        own.of(trait),
                        others.stream().map(other -> other.of(trait)).reduce(Moments.NONE, Moments::plus)))
                .filter(Difference::isClear)
                .sorted(Comparator.comparingDouble(Difference::salience).reversed())
                .toList();
    }

    private static boolean isInformative(Trait trait, BehaviourProfile own) {
        return switch (trait.kind()) {
            case OPENING -> own.length() > 1 && !own.isPick(trait);
            case FIRST_USE ->
                own.length() >= MIN_LENGTH_FOR_TIMING && 2 * own.of(trait).count() >= own.episodes();
            default -> true;
        };
    }

    public double gap() {
        return own.mean() - others.mean();
    }

    /** Cohen's d. A twentieth of the gap is added to the spread, which is 0 between deterministic policies. */
    double effect() {
        double spread = Math.sqrt((own.variance() + others.variance()) / 2);
        return gap() == 0 ? 0 : Math.abs(gap()) / Math.hypot(spread, gap() / 20);
    }

    /** The effect, weighted by how well such a trait tells a person what the policy does. */
    double salience() {
        double weight =
                switch (trait.kind()) {
                    case FEATURE -> 2;
                    case RATE -> gap() > 0 ? 1 : 0.6;
                    case OPENING -> gap() > 0 ? 0.8 : 0.3;
                    case MEAN -> 1;
                    case FIRST_USE, LENGTH -> 0.6;
                    case OBSERVED -> 0.05;
                };
        return weight * effect();
    }

    private boolean isClear() {
        return Math.min(own.count(), others.count()) >= MIN_EPISODES
                && Math.abs(gap()) > STANDARD_ERRORS * Math.hypot(own.standardError(), others.standardError())
                && effect() >= MIN_EFFECT
                && Math.abs(gap()) > (trait.kind().isShare() ? MIN_SHARE_GAP : 1e-6 * Math.abs(own.mean()));
    }
}
