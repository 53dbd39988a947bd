package dev.gamescape.tools.balance;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What {@code balance} has measured, as balance.json holds it and docs/balance.md describes it. The names are part of a
 * run's format. The names of options and actions are untrusted text.
 *
 * @param iteration the one whose mixture was measured
 * @param steps the decisions that this took, with the retraining for {@code without}
 * @param without what was found for each action, in the order of {@code balance.without}
 * @param before the result of the run that this one began from, if it had one
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record BalanceResult(
        int iteration,
        long steps,
        Table table,
        Side rows,
        Side columns,
        List<String> cycle,
        List<Worth> without,
        @Nullable BalanceResult before) {
    private static final String FILE = "balance.json";
    static final int MAX_BYTES = 1 << 28;

    /**
     * The matchups, row against column. A matchup that the rules never allowed has no episodes, and null elsewhere.
     *
     * @param bothSeats whether each matchup is the mean over both seats; if not, the rows are the first player's
     * @param value the row player's payoff at the equilibrium
     * @param margin the least difference that a verdict takes for real, beyond its interval
     */
    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    public record Table(
            boolean bothSeats,
            double value,
            double margin,
            @Nullable Double[][] payoffs,
            @Nullable Double[][] ci95,
            @Nullable Double[][] draws,
            int[][] episodes,
            boolean[][] settled) {}

    /**
     * One player's options.
     *
     * @param pickRatesCi95 the lower and upper end of each rate's 95% interval
     * @param dominated each dominated option, with one that dominates it
     */
    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    public record Side(
            String seat,
            List<String> options,
            double[] pickRates,
            double[][] pickRatesCi95,
            @Nullable String dominant,
            Map<String, String> dominated) {}

    /**
     * What a player loses who may not choose an action.
     *
     * @param clear whether the loss is beyond its interval and the margin
     */
    public record Worth(String action, double loss, double ci95, boolean clear) {}

    /** The latest result in a run's folder. A run that has been resumed since has later iterations. */
    public static Optional<BalanceResult> read(Path folder) {
        Path file = folder.resolve(FILE);
        try {
            return Files.exists(file)
                    ? Optional.of(Json.read(Disk.read(file, MAX_BYTES), BalanceResult.class))
                    : Optional.empty();
        } catch (BadInputException e) {
            throw new BadInputException(file + ": " + e.getMessage() + "; delete it, and resume measures again", e);
        }
    }

    void write(Path folder) {
        Disk.write(folder.resolve(FILE), Json.indented(this) + "\n");
    }

    BalanceResult with(List<Worth> worths, long moreSteps, @Nullable BalanceResult earlier) {
        return new BalanceResult(iteration, steps + moreSteps, table, rows, columns, cycle, worths, earlier);
    }
}
