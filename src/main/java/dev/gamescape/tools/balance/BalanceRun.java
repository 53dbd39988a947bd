package dev.gamescape.tools.balance;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.base.Text;
import dev.gamescape.behaviour.GameWords;
import dev.gamescape.env.loading.OptionGame;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.BalanceSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.run.train.RunPlan;
import dev.gamescape.run.train.Training;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An ordinary training in which the players' options are forced, and the measurement of the matchups at its end. */
public final class BalanceRun {
    private static final String HISTORY = "balance-training.json";

    /** Where options are actions, the players choose freely in this share of the episodes, and so learn to pick. */
    private static final double FREE_SHARE = 0.1;

    /** The bounds on the episodes that measure a matchup. */
    private static final int MIN_EPISODES = 48;

    private static final int MAX_EPISODES = 4000;

    private final Training training;
    private final Path folder;
    private final Resources resources;
    private final OptionGame game;
    private final SeatOptions seats;
    private final boolean bothSeats;
    private final History history;

    /** Those of the iteration that is being trained. */
    private MatchupTallies running;

    /**
     * What a resumed run needs beside its checkpoint. The names are part of a run's format.
     *
     * @param iterations the results of each iteration's training episodes, by cell, from iteration 1
     */
    private record History(@Nullable BalanceResult before, List<List<Tally>> iterations) {}

    public BalanceRun(Training training, Path folder, Resources resources) {
        requireLocal(resources);
        this.training = training;
        this.folder = folder;
        this.resources = resources;
        game = (OptionGame) training.game();
        seats = new SeatOptions(
                game.originalSource(resources.workers()),
                game.options(),
                training.settings().get(BalanceSchema.WITHOUT));
        bothSeats = training.settings().get(RunSchema.SHARED) && seats.areAlike();
        history = stored().orElseGet(() -> new History(null, new ArrayList<>()));
        running = new MatchupTallies(seats, (episode, seed) -> -1);
    }

    /** Begins a new run. It keeps the result of the run that it is {@code from}, if any, to compare with. */
    public static Training begin(RunPlan plan, Path folder, @Nullable Path from, Resources resources) {
        requireLocal(resources);
        Optional<BalanceResult> before = Optional.ofNullable(from).flatMap(BalanceResult::read);
        Training training = Training.begin(plan, folder, resources);
        before.ifPresent(result -> Disk.write(
                folder.resolve(HISTORY), Json.compact(new History(result.with(result.without(), 0, null), List.of()))));
        return training;
    }

    private static void requireLocal(Resources resources) {
        if (resources.cluster() != null) {
            throw new BadInputException("balance trains on one machine; leave out --spark");
        }
    }

    private Optional<History> stored() {
        Path file = folder.resolve(HISTORY);
        try {
            return Optional.of(file)
                    .filter(Files::exists)
                    .map(found -> Json.read(Disk.read(found, BalanceResult.MAX_BYTES), History.class))
                    .filter(found -> found.iterations.stream().allMatch(cells -> cells.size() == seats.cells()));
        } catch (BadInputException e) {
            throw new BadInputException(file + ": " + e.getMessage() + "; delete it, and the run goes on without", e);
        }
    }

    /** Trains the iterations that are left, and measures what has not been measured since. */
    public BalanceResult run(Training.Listener listener) {
        if (game.shown()) {
            listener.notice("A player's observations do not show their own option, so the networks get it as "
                    + game.options().size() + " more features.");
        }
        beginIterationAfter(training.stored().map(Metrics::iteration).orElse(0));
        Metrics last = training.run(new Training.Listener() {
            @Override
            public void notice(String message) {
                listener.notice(message);
            }

            @Override
            public void finished(Metrics row) {
                if (row.iteration() > 0) {
                    history.iterations.add(pooled(running.tallies()));
                }
                beginIterationAfter(row.iteration());
                listener.finished(row);
            }
        });
        Backend backend = RunComponents.backendFor(
                training.settings().with(Assignment.of(RunSchema.DEVICE, training.device(), "balance")), resources);
        Matches matches = new Matches(
                TrainedRun.of(StoredRun.open(folder), backend, resources), seats, backend, resources.workers());
        BalanceResult result = BalanceResult.read(folder)
                .filter(found -> found.iteration() == last.iteration())
                .orElseGet(() -> measured(matches, last, listener));
        return withWorths(result, matches, last, listener);
    }

    /** A run that was killed or damaged has more or fewer iterations than its history. */
    private void beginIterationAfter(int finished) {
        List<List<Tally>> iterations = history.iterations;
        iterations
                .subList(Math.min(finished, iterations.size()), iterations.size())
                .clear();
        iterations.addAll(
                Collections.nCopies(finished - iterations.size(), Collections.nCopies(seats.cells(), Tally.NONE)));
        Disk.write(folder.resolve(HISTORY), Json.compact(history));
        double[] weights = new Trends(iterations, seats.cells()).weights();
        running = new MatchupTallies(seats, MatchupTallies.byWeight(weights, seats.areActions() ? FREE_SHARE : 0));
        game.inTraining().set(running);
    }

    private List<Tally> pooled(List<Tally> tallies) {
        return bothSeats ? MatchupTallies.overBothSeats(tallies, seats.count(0)) : tallies;
    }

    private BalanceResult measured(Matches matches, Metrics last, Training.Listener listener) {
        int seatings = bothSeats ? 2 : 1;
        double wanted = BalanceSchema.MATCHUP_SHARE * last.trainingEpisodes() / seats.cells() * seatings;
        int perCell = (int) Math.max(MIN_EPISODES, Math.min(MAX_EPISODES, wanted)) / seatings;
        listener.notice("Measuring each matchup in " + perCell * seatings + " episodes.");
        MatchupTallies tallies = new MatchupTallies(seats, (episode, seed) -> episode % seats.cells());
        Policy mixture = matches.run().policies("the run").policy();
        long steps = matches.play(List.of(mixture, mixture), tallies, perCell * seats.cells(), "matchups");
        BalanceResult result = new MatchupTable(seats, bothSeats, pooled(tallies.tallies()))
                .result(
                        last.iteration(),
                        steps,
                        new Trends(history.iterations, seats.cells()),
                        new GameWords(game.source(resources.workers())))
                .with(List.of(), 0, history.before);
        result.write(folder);
        return result;
    }

    private BalanceResult withWorths(
            BalanceResult measured, Matches matches, Metrics last, Training.Listener listener) {
        BalanceResult result = measured;
        for (String action : training.settings().get(BalanceSchema.WITHOUT)) {
            if (result.without().stream().noneMatch(worth -> worth.action().equals(action))) {
                listener.notice("Finding what a player loses without " + Text.printable(action) + ".");
                RestrictedPlay play = new RestrictedPlay(matches, result, last.trainingEpisodes());
                List<BalanceResult.Worth> worths = new ArrayList<>(result.without());
                worths.add(play.worth(action));
                result = result.with(worths, play.steps(), result.before());
                result.write(folder);
            }
        }
        return result;
    }
}
