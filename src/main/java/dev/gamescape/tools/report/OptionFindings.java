package dev.gamescape.tools.report;

import static dev.gamescape.base.Numbers.percent;
import static dev.gamescape.base.Numbers.rounded;

import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Profile;
import dev.gamescape.tools.balance.BalanceResult;
import dev.gamescape.tools.balance.BalanceResult.Side;
import dev.gamescape.tools.balance.BalanceResult.Worth;
import dev.gamescape.tools.report.Finding.Tone;
import dev.gamescape.tools.report.Finding.Topic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The findings of a run of {@code balance}: on its options, and on what its actions are worth. */
record OptionFindings(BalanceResult result) {
    private static final int MAX_NAMED = 6;

    /** A pick rate says little if its interval is wider than this. */
    private static final double OPEN_RATE = 0.5;

    /** Empty if the run compared no options. */
    Optional<Finding> balance() {
        if (sides(result).findAny().isEmpty()) {
            return Optional.empty();
        }
        boolean settled = Arrays.stream(result.table().settled())
                .allMatch(row -> IntStream.range(0, row.length).allMatch(column -> row[column]));
        boolean uneven = sides(result).anyMatch(side -> !side.dominated().isEmpty());
        boolean unpicked = sides(result)
                .flatMapToDouble(side -> Arrays.stream(side.pickRates()))
                .anyMatch(rate -> rate < Roster.MIN_WEIGHT);
        List<String> sentences = new ArrayList<>();
        sides(result).forEach(side -> sentences.addAll(sentences(side)));
        if (!result.cycle().isEmpty()) {
            sentences.add(result.cycle().get(0) + " beats "
                    + Stream.concat(
                                    result.cycle().stream().skip(1),
                                    result.cycle().stream().limit(1))
                            .collect(Collectors.joining(", which beats "))
                    + ".");
        }
        if (result.before() != null) {
            sentences.add("Before the patch: " + headline(result.before()) + ".");
        }
        if (!settled) {
            sentences.add("Some matchups had not settled, so more training may change this.");
        }
        return Optional.of(new Finding(
                Topic.BALANCE,
                uneven ? Tone.WARNING : !settled ? Tone.UNKNOWN : unpicked ? Tone.NEUTRAL : Tone.GOOD,
                headline(result),
                String.join(" ", sentences)));
    }

    /** Those that have options to choose from. In a symmetric game, the two are one. */
    private static Stream<Side> sides(BalanceResult result) {
        return Stream.of(result.rows(), result.columns())
                .limit(result.table().bothSeats() ? 1 : 2)
                .filter(side -> side.options().size() > 1);
    }

    private static String headline(BalanceResult result) {
        String dominant = sides(result)
                .filter(side -> side.dominant() != null)
                .map(side -> side.dominant() + " dominates" + (result.table().bothSeats() ? "" : " for " + side.seat()))
                .collect(Collectors.joining(", and "));
        return !dominant.isEmpty()
                ? dominant
                : "No option dominates"
                        + (result.cycle().isEmpty()
                                ? ""
                                : ", and " + result.cycle().size() + " form a cycle");
    }

    private List<String> sentences(Side side) {
        List<Integer> byRate = IntStream.range(0, side.options().size())
                .boxed()
                .sorted(Comparator.comparingDouble(option -> -side.pickRates()[option]))
                .toList();
        String rates = "At the equilibrium of the matchups, " + (result.table().bothSeats() ? "a player" : side.seat())
                + " takes "
                + PlayFindings.listed(
                        byRate,
                        MAX_NAMED,
                        option -> side.options().get(option) + " " + percent(side.pickRates()[option]))
                + ".";
        if (Arrays.stream(side.pickRatesCi95()).anyMatch(interval -> interval[1] - interval[0] > OPEN_RATE)) {
            rates += " The matchups are so close that those rates could be quite different.";
        }
        List<String> dominated =
                side.options().stream().filter(side.dominated()::containsKey).toList();
        return dominated.isEmpty()
                ? List.of(rates)
                : List.of(
                        rates,
                        PlayFindings.listed(dominated, MAX_NAMED, name -> name)
                                + (dominated.size() == 1 ? " is" : " are")
                                + " dominated: another option is the better pick against every opponent.");
    }

    /** The draws when both players pick as in the equilibrium. Empty if the run compared no options. */
    Optional<Finding> endings() {
        double[] rows = result.rows().pickRates();
        double[] columns = result.columns().pickRates();
        double draws = new Matrix(
                        rows.length,
                        columns.length,
                        (row, column) ->
                                Objects.requireNonNullElse(result.table().draws()[row][column], 0.0))
                .value(Profile.of(rows, columns));
        return sides(result)
                .findAny()
                .map(any -> new Finding(
                        Topic.ENDINGS,
                        draws > 0.5 ? Tone.WARNING : Tone.GOOD,
                        draws > 0.5 ? "Most games are draws" : "Most games are decided",
                        "If both players pick as in the equilibrium, " + percent(draws)
                                + " of their games are draws."));
    }

    /** Empty if no action was taken away. */
    Optional<Finding> worth() {
        if (result.without().isEmpty()) {
            return Optional.empty();
        }
        Map<Boolean, List<Worth>> byClear = result.without().stream().collect(Collectors.partitioningBy(Worth::clear));
        return Optional.of(new Finding(
                Topic.WORTH,
                Tone.NEUTRAL,
                Stream.of(true, false)
                        .flatMap(clear -> Stream.of(byClear.getOrDefault(clear, List.of()))
                                .filter(own -> !own.isEmpty())
                                .map(own -> (clear ? "A clear loss" : "No clear loss") + " without "
                                        + PlayFindings.listed(own, MAX_NAMED, Worth::action)))
                        .collect(Collectors.joining(". ")),
                result.without().stream()
                        .map(worth -> rounded(worth.loss(), 2) + " ± " + rounded(worth.ci95(), 2) + " without "
                                + worth.action())
                        .collect(Collectors.joining(", ", "A player who is retrained without an action loses ", "."))));
    }
}
