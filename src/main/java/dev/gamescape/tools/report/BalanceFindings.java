package dev.gamescape.tools.report;

import static dev.gamescape.base.Numbers.counted;
import static dev.gamescape.base.Numbers.percent;
import static dev.gamescape.base.Numbers.rounded;

import dev.gamescape.behaviour.BehaviourProfile;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.tools.report.Balance.Standing;
import dev.gamescape.tools.report.Finding.Tone;
import dev.gamescape.tools.report.Finding.Topic;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The findings on the game itself: its seats, a dominant strategy and cycles. They hold for the run's policies. */
record BalanceFindings(RunTable table, Balance balance, Convergence convergence, Playtest playtest, MemberNames names) {
    /** A lead below this part of the spread of payoffs is not worth a designer's attention. */
    private static final double NEGLIGIBLE = 0.01;

    private static final double LARGE = 0.2;

    Finding advantage() {
        if (table.isShared()) {
            return new Finding(Topic.ADVANTAGE, Tone.GOOD, "The seats are equal", "The game is symmetric.");
        }
        return table.matchups().map(this::ofTwoSeats).orElseGet(this::ofManySeats);
    }

    private Finding ofTwoSeats(Matchups matchups) {
        Estimate lead = matchups.advantage();
        Estimate first = matchups.value(0);
        Estimate second = matchups.value(1);
        Metrics last = convergence.rows().get(convergence.rows().size() - 1);
        Double exact = last.value();
        if (exact != null && convergence.exact().isPresent() && matchups.isConstantSum()) {
            double sum = first.mean() + second.mean();
            first = new Estimate(exact, 0);
            second = new Estimate(sum - exact, 0);
            lead = new Estimate(exact - sum / 2, 0);
        } else if (playtest.mixture(0)
                .filter(played -> Estimate.of(played.payoff()).isBetterThan(matchups.value(0), played.episodes()))
                .isPresent()) {
            first = Estimate.of(playtest.mixtures().get(0).payoff());
            second = Estimate.of(playtest.mixtures().get(1).payoff());
            lead = new Estimate((first.mean() - second.mean()) / 2, (first.error() + second.error()) / 2);
        }
        String detail = "Between the mixtures, " + names.seat(0) + " gets " + first.words() + " an episode and "
                + names.seat(1) + " " + second.words() + "." + outcomes();
        return ofLead(lead, detail, matchups.isConstantSum());
    }

    /** In a constant-sum game, the mixtures' value is within their NashConv of the game's. */
    private Finding ofLead(Estimate lead, String detail, boolean constantSum) {
        int ahead = lead.mean() > 0 ? 0 : 1;
        double clear = (ahead == 0 ? lead : lead.negated()).atLeast();
        if (clear <= NEGLIGIBLE * convergence.spread()) {
            return new Finding(
                    Topic.ADVANTAGE, trusted(Tone.GOOD), "No clear advantage for either seat", detail + caveat());
        }
        boolean proven = constantSum && clear > convergence.exact().orElse(Double.POSITIVE_INFINITY);
        if (!proven && !convergence.isNearEquilibrium()) {
            return new Finding(
                    Topic.ADVANTAGE,
                    Tone.UNKNOWN,
                    "The policies of " + names.seat(ahead) + " are ahead",
                    detail + " That may be the seat, or only better training.");
        }
        boolean large = clear > LARGE * convergence.spread();
        return new Finding(
                Topic.ADVANTAGE,
                large ? Tone.WARNING : Tone.NEUTRAL,
                capitalised(names.seat(ahead)) + (large ? " is well ahead" : " is slightly ahead"),
                detail + (proven ? " Perfect play would keep a lead." : ""));
    }

    private String outcomes() {
        return playtest.mixture(0)
                .filter(profile -> playtest.hasWinners())
                .map(profile -> {
                    int[] counts = profile.outcomes();
                    double all = profile.episodes();
                    return " In " + counted(profile.episodes(), "episode") + " they won " + percent(counts[0] / all)
                            + " and " + percent(counts[2] / all) + ", and drew " + percent(counts[1] / all) + ".";
                })
                .orElse("");
    }

    private Finding ofManySeats() {
        List<BehaviourProfile> seats = IntStream.range(0, table.players())
                .mapToObj(playtest::mixture)
                .flatMap(Optional::stream)
                .toList();
        if (seats.isEmpty()) {
            return new Finding(
                    Topic.ADVANTAGE,
                    Tone.UNKNOWN,
                    "Not measured",
                    "With more than two players it needs played episodes.");
        }
        List<Integer> ranked = IntStream.range(0, seats.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        seat -> -seats.get(seat).payoff().mean()))
                .toList();
        List<Estimate> payoffs =
                seats.stream().map(seat -> Estimate.of(seat.payoff())).toList();
        Estimate best = payoffs.get(ranked.get(0));
        Estimate next = payoffs.get(ranked.get(1));
        return new Finding(
                Topic.ADVANTAGE,
                trusted(Tone.NEUTRAL),
                new Estimate(best.mean() - next.mean(), Math.sqrt(2) * Math.max(best.error(), next.error()))
                                .isClearlyPositive()
                        ? capitalised(names.seat(ranked.get(0))) + " is ahead"
                        : "No seat is clearly ahead of all others",
                IntStream.range(0, seats.size())
                                .mapToObj(seat -> names.seat(seat) + " gets "
                                        + payoffs.get(seat).words())
                                .collect(Collectors.joining(", ", "Between the mixtures, ", "."))
                        + caveat());
    }

    Finding dominance() {
        if (balance.leaders().isEmpty()) {
            return new Finding(Topic.DOMINANCE, Tone.UNKNOWN, "Cannot tell", whyNot());
        }
        Optional<Standing> unbeaten = balance.leaders().stream()
                .filter(Standing::isUnbeaten)
                .max(Comparator.comparingDouble(this::fixed).thenComparingInt(Standing::beaten));
        return unbeaten.map(this::ofUnbeaten).orElseGet(this::ofCounters);
    }

    private Finding ofCounters() {
        return new Finding(
                Topic.DOMINANCE,
                trusted(Tone.GOOD),
                "No policy dominates",
                balance.leaders().stream()
                                .map(standing -> names.withSeat(standing.member()) + " loses "
                                        + standing.loss().words() + " to " + names.of(standing.counter()))
                                .collect(Collectors.joining(
                                        ", and ", "Every policy of the mixture has a counter. For example, ", "."))
                        + (convergence.isNearEquilibrium() ? "" : " Training may have missed a stronger one."));
    }

    private Finding ofUnbeaten(Standing standing) {
        Seated member = standing.member();
        Optional<Plan> plan = Optional.ofNullable(names.plans().get(member));
        String unbeaten = "Nothing in the run clearly beats " + names.withSeat(member);
        String does = plan.map(own -> " " + own.words()).orElse("");
        if (convergence.isRefuted() && playtest.clearGain(member) == 0) {
            return new Finding(
                    Topic.DOMINANCE,
                    Tone.UNKNOWN,
                    "Cannot tell: the run's policies are easy to beat",
                    unbeaten + ", but a better response to the mixture exists." + does);
        }
        String detail = unbeaten + "." + does + " " + weight(member) + " " + results(standing)
                + plan.map(own -> own.isFixed() ? "" : " Its play varies, so it may itself mix several strategies.")
                        .orElse(" It may itself mix several strategies.")
                + (convergence.isNearEquilibrium() ? "" : " Training may have missed its counter.");
        boolean leads = standsOut(standing)
                || convergence.isNearEquilibrium()
                || (names.weight(member) >= 0.5 && standing.opponents() > 1);
        if (leads && plan.filter(Plan::isFixed).isPresent()) {
            return new Finding(
                    Topic.DOMINANCE,
                    Tone.WARNING,
                    "One strategy dominates: " + plan.orElseThrow().brief(),
                    detail);
        }
        return standsOut(standing)
                ? new Finding(Topic.DOMINANCE, Tone.NEUTRAL, "One policy is unbeaten: " + names.of(member), detail)
                : new Finding(Topic.DOMINANCE, trusted(Tone.NEUTRAL), "No policy stands out", detail);
    }

    private boolean standsOut(Standing standing) {
        return playtest.clearGain(standing.member()) > 0
                || (standing.beaten() > 0
                        && (names.weight(standing.member()) >= 0.5 || 2 * standing.beaten() >= standing.opponents()));
    }

    private String weight(Seated member) {
        long alike = names.group(member).count() - 1;
        return (alike == 0 ? "It has " : "With " + counted(alike, "policy") + " like it, it has ")
                + percent(names.weight(member)) + " of the mixture.";
    }

    private String results(Standing standing) {
        return "It clearly beats " + standing.beaten() + " of " + counted(standing.opponents(), "trained opponent")
                + (standing.loss().error() > LARGE * convergence.spread()
                                && standing.loss().mean() > 0
                        ? ", but the table has too few episodes to rule out a loss."
                        : ", and its worst result is "
                                + standing.loss().negated().words() + ".");
    }

    /** 0 if the member has not been played. */
    private double fixed(Standing standing) {
        Plan plan = names.plans().get(standing.member());
        return plan == null ? 0 : plan.fixed();
    }

    Finding cycle() {
        List<Seated> cycle = balance.cycle();
        if (cycle.isEmpty()) {
            return balance.leaders().isEmpty()
                    ? new Finding(Topic.CYCLE, Tone.UNKNOWN, "Cannot tell", whyNot())
                    : new Finding(
                            Topic.CYCLE,
                            trusted(Tone.NEUTRAL),
                            "No cycle found",
                            "The run's policies form no cycle of clear wins. The game may still have one.");
        }
        Matchups matchups = table.matchups().orElseThrow();
        double weakest = IntStream.range(0, cycle.size())
                .mapToDouble(place -> matchups.margin(cycle.get(place), cycle.get((place + 1) % cycle.size()))
                        .mean())
                .min()
                .orElseThrow();
        return new Finding(
                Topic.CYCLE,
                Tone.NEUTRAL,
                "A cycle of " + cycle.size() + " policies",
                names.withSeat(cycle.get(0)) + " beats "
                        + cycle.stream().skip(1).map(names::withSeat).collect(Collectors.joining(", which beats "))
                        + ", which beats the first again. The narrowest of those wins is by " + rounded(weakest) + ".");
    }

    private String whyNot() {
        return table.players() > 2
                ? "The report compares policies only in games of two players."
                : "The run has only one policy a seat.";
    }

    /** Good news about the game counts only if the policies play it well. */
    private Tone trusted(Tone tone) {
        return convergence.isNearEquilibrium() ? tone : Tone.UNKNOWN;
    }

    private String caveat() {
        return convergence.isNearEquilibrium() ? "" : " Better play may change this.";
    }

    private static String capitalised(String text) {
        return text.startsWith("the ") ? "T" + text.substring(1) : text;
    }
}
