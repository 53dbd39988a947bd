package dev.gamescape.tools.tournament;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.base.Normal;
import dev.gamescape.exact.EvaluationProgress;
import dev.gamescape.run.evaluate.Meeting;
import dev.gamescape.run.evaluate.Outcomes;
import dev.gamescape.run.evaluate.PolicyEvaluator;
import dev.gamescape.run.policy.LoadedPolicy;
import dev.gamescape.solver.Cycle;
import dev.gamescape.solver.Elo;
import dev.gamescape.solver.Matrix;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every policy against every other. Tables have the row's result against the column, over all seats. Ratings, weights
 * and cycles go by who earns more than whom, also where the game is not zero-sum.
 *
 * @param ci95 half the width of each payoff's 95% interval; 0 where it is exact
 * @param episodes of each entry; 0 where it is exact, or follows from the rules
 * @param nash the weights of an equilibrium, in the game of choosing a policy
 * @param nashIntervals the ends of each weight's 95% interval
 * @param alike the groups of policies, by their places, that no result tells apart, and that share their weight evenly
 * @param exact whether every entry is
 */
public record Tournament(
        String game,
        List<String> labels,
        double[][] payoffs,
        double[][] ci95,
        double[][] wins,
        double[][] draws,
        int[][] episodes,
        double[] elo,
        double[] nash,
        @JsonProperty("nash_intervals") double[][] nashIntervals,
        List<List<Integer>> alike,
        List<NamedCycle> cycles,
        boolean exact) {
    /** In each seat, unless the user names a number. */
    private static final int MAX_EPISODES = 5000;

    private static final int MAX_CYCLES = 5;
    private static final double ROUNDING = 1e-9;

    /** Policies of which each beats the next, and the last the first, by at least the margin. */
    public record NamedCycle(List<String> labels, double margin) {}

    /** Plays so many episodes for each pair, if a number is given. */
    public static Tournament play(
            List<String> names, PolicyEvaluator evaluator, @Nullable Integer episodes, EvaluationProgress progress) {
        List<LoadedPolicy> policies =
                names.stream().map(evaluator.loader()::load).toList();
        int size = names.size();
        boolean two = evaluator.loader().game().players() == 2;
        boolean duel = two && evaluator.loader().game().isConstantSum();
        int[] pairs = IntStream.range(0, size * size)
                .filter(pair -> !two || (duel ? pair / size < pair % size : pair / size <= pair % size))
                .toArray();
        Meeting[][] table = new Meeting[size][size];
        progress.advanced("playing " + pairs.length + " pairs", 0, 100 * pairs.length);
        for (int index = 0; index < pairs.length; index++) {
            int before = 100 * index;
            int row = pairs[index] / size;
            int column = pairs[index] % size;
            table[row][column] = evaluator.meet(
                    policies.get(row),
                    policies.get(column),
                    episodes,
                    MAX_EPISODES,
                    pairs[index],
                    (stage, done, total) -> progress.advanced(
                            names.get(row) + " against " + names.get(column),
                            before + 1 + 99 * done / total,
                            100 * pairs.length));
            if (two && row != column) {
                table[column][row] = table[row][column].reversed();
            }
        }
        for (int own = 0; duel && own < size; own++) {
            table[own][own] = even(table[0][1]);
        }
        return of(evaluator.loader().game().name(), names, table);
    }

    /** A policy that meets itself in both seats gets half of a constant sum. Who wins is not played out. */
    private static Meeting even(Meeting any) {
        double half = (any.value() + any.reversed().value()) / 2;
        Meeting.Seating seating =
                new Meeting.Seating(new double[] {half, half}, new double[2], new Outcomes(0, 1, 0, null));
        return new Meeting(List.of(seating, seating), 0);
    }

    private static Tournament of(String game, List<String> names, Meeting[][] table) {
        int size = names.size();
        Matrix payoffs = each(table, Meeting::value);
        Matrix errors = each(table, Meeting::margin);
        Matrix leads =
                new Matrix(size, size, (row, column) -> (payoffs.get(row, column) - payoffs.get(column, row)) / 2);
        // The two errors of a pair may come from the same episodes, so they add.
        Matrix noise = new Matrix(
                size,
                size,
                (row, column) -> row == column ? 0 : (errors.get(row, column) + errors.get(column, row)) / 2);
        Matrix clear = new Matrix(
                size,
                size,
                (row, column) ->
                        leads.get(row, column) > noise.get(row, column) + ROUNDING ? leads.get(row, column) : 0);
        NashWeights nash = NashWeights.of(leads, noise.map(margin -> margin / Normal.QUANTILE_95));
        int[][] episodes = Stream.of(table)
                .map(row -> Stream.of(row).mapToInt(Meeting::episodes).toArray())
                .toArray(int[][]::new);
        return new Tournament(
                game,
                names,
                payoffs.toRows(),
                errors.toRows(),
                each(table, meeting -> meeting.outcomes().wins()).toRows(),
                each(table, meeting -> meeting.outcomes().draws()).toRows(),
                episodes,
                Elo.ratings(each(table, Tournament::score)),
                nash.weights(),
                nash.intervals(),
                nash.groups().stream().filter(group -> group.size() > 1).toList(),
                Cycle.strongest(clear, MAX_CYCLES).stream()
                        .map(cycle -> new NamedCycle(
                                cycle.members().stream().map(names::get).toList(), cycle.margin()))
                        .toList(),
                Stream.of(episodes).flatMapToInt(IntStream::of).allMatch(count -> count == 0));
    }

    /** Each pair weighs the same. One more drawn episode keeps the rating of a policy that never loses finite. */
    private static double score(Meeting meeting) {
        double count = meeting.episodes() == 0 ? 2 * MAX_EPISODES : meeting.episodes();
        return (count * (meeting.outcomes().wins() + meeting.outcomes().draws() / 2) + 0.5) / (count + 1);
    }

    private static Matrix each(Meeting[][] table, ToDoubleFunction<Meeting> measure) {
        return new Matrix(table.length, table.length, (row, column) -> measure.applyAsDouble(table[row][column]));
    }
}
