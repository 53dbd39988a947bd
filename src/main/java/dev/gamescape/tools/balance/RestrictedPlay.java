package dev.gamescape.tools.balance;

import dev.gamescape.base.Seeds;
import dev.gamescape.env.batch.NamedAction;
import dev.gamescape.env.loading.OptionGame;
import dev.gamescape.game.Policy;
import dev.gamescape.psro.Beginning;
import dev.gamescape.psro.Psro;
import dev.gamescape.psro.Response;
import dev.gamescape.run.family.NeuralFamily;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.BalanceSchema;
import dev.gamescape.run.settings.MethodName;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds what an action is worth by restricted play (Jaffe et al., 2012). One player may not choose it, and both are
 * trained further, since the other has to learn to exploit that. The restricted player may then prefer another option,
 * so the matchups are measured and solved again.
 */
final class RestrictedPlay {
    private static final int ITERATIONS = 10;

    /** The shares of an action's episodes that choose the picks, and that measure the loss. The rest trains. */
    private static final double PICKING = 0.08;

    private static final double MEASURING = 0.1;
    private static final int MIN_EPISODES_PER_MATCHUP = 12;
    private static final int MIN_EPISODES = 100;

    /** The share of the retraining that is spread over all matchups. The rest goes to those of the equilibrium. */
    private static final double SPREAD = 0.5;

    private static final String PLACE = "--without";

    private final Matches matches;
    private final BalanceResult result;
    private final Verdicts verdicts;
    private final double allEpisodes;
    private long steps;

    RestrictedPlay(Matches matches, BalanceResult result, long trainedEpisodes) {
        this.matches = matches;
        this.result = result;
        verdicts = MatchupTable.verdicts(result.table());
        allEpisodes = BalanceSchema.WITHOUT_SHARE * trainedEpisodes;
    }

    private record Loss(double mean, double ci95) {}

    /** The mean loss over the seats that have the action. In a symmetric game, one stands for both. */
    BalanceResult.Worth worth(String action) {
        List<Loss> losses = new ArrayList<>();
        boolean twice = !result.table().bothSeats()
                && matches.seats().mayTake(0, action)
                && matches.seats().mayTake(1, action);
        for (int seat = 0; seat < (result.table().bothSeats() ? 1 : 2); seat++) {
            int option = matches.seats().names(seat).indexOf(action);
            if (option >= 0) {
                losses.add(withoutOption(seat == 0 ? verdicts : verdicts.forColumns(), option));
            } else if (matches.seats().mayTake(seat, action)) {
                losses.add(retrained(seat, action, twice ? allEpisodes / 2 : allEpisodes));
            }
        }
        double loss = losses.stream().mapToDouble(Loss::mean).average().orElse(0);
        double ci95 = losses.stream().mapToDouble(Loss::ci95).reduce(0, Math::hypot) / Math.max(1, losses.size());
        return new BalanceResult.Worth(action, loss, ci95, loss > ci95 + verdicts.margin());
    }

    /** The decisions that {@link #worth} has taken. */
    long steps() {
        return steps;
    }

    /** The table has the answer already. A player's only option cannot be taken away. */
    private static Loss withoutOption(Verdicts all, int option) {
        if (all.payoffs().rows() == 1 || all.equilibrium().strategy(0)[option] == 0) {
            return new Loss(0, 0);
        }
        Verdicts others = all.without(option);
        return new Loss(all.value() - others.value(), Math.hypot(all.valueCi95(), others.valueCi95()));
    }

    private Loss retrained(int seat, String name, double episodes) {
        OptionGame own = matches.game();
        OptionGame game = new OptionGame(own.original(), own.options(), own.shown());
        NamedAction action =
                NamedAction.find(game.source(matches.workers()), seat, name).orElseThrow();
        double[] usual = cellWeights(verdicts.equilibrium());
        double[] weights = Vectors.between(usual, Vectors.uniform(usual.length), SPREAD);
        game.inTraining().set(restricted(seat, action, MatchupTallies.byWeight(weights, 0)));
        Settings settings = settings(Seeds.derive(Seeds.derive(matches.run().seed(), name), seat));
        NeuralFamily family = new NeuralFamily(settings, game, matches.backend(), matches.workers(), null);
        Psro<Policy> loop = new RunComponents<>(settings, game, family, matches.workers()).loop();
        List<Response<Policy>> starts = matches.run().policies("").seats().stream()
                .map(mixture -> Response.of(mixture.policies().get(Vectors.argMax(mixture.weights()))))
                .toList();
        double length = (1 - PICKING - MEASURING) * episodes / ITERATIONS / settings.trainingEpisodesPerIteration(2);
        Psro.Step<Policy> last = loop.begin(new Beginning<>(starts, List.of()), length);
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            last = loop.step(Long.MAX_VALUE, length, 0);
            steps += last.payoffSteps()
                    + last.responses().stream().mapToLong(Response::steps).sum();
        }
        List<Policy> trained = loop.metaGame().mixtures(last.iteration().mixture()).stream()
                .map(mixture -> mixture.draw(0))
                .toList();
        return loss(trained, seat, action, episodes);
    }

    /** The picks are chosen on some episodes and judged on others, or the table's luck would count. */
    private Loss loss(List<Policy> trained, int seat, NamedAction action, double episodes) {
        SeatOptions seats = matches.seats();
        MatchupTallies all = restricted(seat, action, (episode, seed) -> episode % seats.cells());
        int measured = (int) Math.max(MIN_EPISODES, MEASURING * episodes);
        int episodesOfTable = (int) Math.max(PICKING * episodes, MIN_EPISODES_PER_MATCHUP * seats.cells());
        steps += seats.cells() == 1 ? 0 : matches.play(trained, all, episodesOfTable, "restricted picks");
        Profile picks = new MatchupTable(seats, false, all.tallies()).verdicts().equilibrium();
        MatchupTallies picked = restricted(seat, action, MatchupTallies.byWeight(cellWeights(picks), 0));
        steps += matches.play(trained, picked, measured, "restricted value");
        // Picks that cannot meet count as even, as in the table.
        Tally played = picked.tallies().stream().reduce(Tally.NONE, Tally::plus);
        Tally value = played.plus(new Tally(measured - played.count(), 0, 0, 0));
        return new Loss(
                (seat == 0 ? 1 : -1) * (result.table().value() - value.mean()),
                Math.hypot(
                        value.ci95(verdicts.margin() / Verdicts.MARGIN),
                        result.table().bothSeats() ? 0 : verdicts.valueCi95()));
    }

    private static double[] cellWeights(Profile picks) {
        double[] rows = picks.strategy(0);
        double[] columns = picks.strategy(1);
        return Vectors.of(
                rows.length * columns.length, cell -> rows[cell / columns.length] * columns[cell % columns.length]);
    }

    private MatchupTallies restricted(int seat, NamedAction action, MatchupTallies.Draw draw) {
        return new MatchupTallies(matches.seats(), draw) {
            @Override
            public boolean[] allowed(int player, boolean[] legal) {
                return player == seat ? action.bannedIn(legal) : legal;
            }
        };
    }

    /** Self-play of two networks, with the run's learner and a schedule of its own. */
    private Settings settings(long seed) {
        Settings settings = matches.run().settings();
        List<Assignment> changes = new ArrayList<>(MethodName.MMD.fixed());
        changes.add(Assignment.of(RunSchema.METHOD, MethodName.MMD, PLACE));
        changes.add(Assignment.of(RunSchema.SEED, seed, PLACE));
        changes.add(Assignment.of(RunSchema.SHARED, false, PLACE));
        changes.add(Assignment.of(OracleSchema.ENTROPY_DECAY_ITERATIONS, ITERATIONS, PLACE));
        changes.add(Assignment.parse("meta.maxMembers=1"));
        changes.add(Assignment.parse("meta.episodes=2"));
        for (Assignment change : changes) {
            settings = settings.with(change);
        }
        return settings;
    }
}
