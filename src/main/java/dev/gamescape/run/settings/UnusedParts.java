package dev.gamescape.run.settings;

import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.run.settings.ConfigValidator.Problem;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Sees to it that a solver, a measure or weights that a user names take part in training. */
final class UnusedParts {
    /** As in the recipes that mix self-play with play against the population. */
    private static final double SELF_PLAY = 0.8;

    private UnusedParts() {}

    /** Where a recipe is pure self-play and the user names a solver or a measure, the default that gives it a part. */
    static Map<String, Object> roomFor(Settings settings, List<Assignment> given) {
        boolean named = Assignment.last(given, DiversitySchema.MEASURE).isPresent()
                || (Assignment.last(given, SolverSchema.KIND).isPresent()
                        && (settings.solver().readsPayoffs()
                                || settings.solver().hasFullSupport()));
        return named && settings.isPureSelfPlay() ? Map.of(OracleSchema.SELF_PLAY.key(), SELF_PLAY) : Map.of();
    }

    static Optional<Problem> problem(Settings settings, LoadedGame game) {
        int weights = settings.get(LeagueSchema.OPPONENT_WEIGHTS).size();
        int opponents = settings.get(LeagueSchema.OPPONENTS).size();
        if (weights > 0 && weights != opponents) {
            return Optional.of(new Problem(
                    LeagueSchema.OPPONENT_WEIGHTS,
                    "league.opponentWeights needs a weight for each opponent, and has " + weights + " for "
                            + opponents));
        }
        return unused(settings, SolverSchema.KIND, whyNoSolver(settings))
                .or(() -> unused(settings, DiversitySchema.MEASURE, whyNoMeasure(settings, game)));
    }

    private static Optional<Problem> unused(Settings settings, Setting<String> setting, Optional<String> reason) {
        return reason.filter(why -> settings.namesCode(setting))
                .map(why -> new Problem(setting, settings.get(setting) + " would take no part in training: " + why));
    }

    private static Optional<String> whyNoSolver(Settings settings) {
        return settings.method() == MethodName.SELF_PLAY
                ? Optional.of("self-play always trains against the newest member; use psro or diverse-psro")
                : pureSelfPlay(settings);
    }

    private static Optional<String> whyNoMeasure(Settings settings, LoadedGame game) {
        if (settings.get(DiversitySchema.WEIGHT) == 0) {
            return Optional.of(
                    settings.method().fixes(DiversitySchema.WEIGHT.key())
                            ? settings.method() + " has no diversity term; use diverse-psro"
                            : "diversity.weight is 0");
        }
        return settings.answersByPreference(game)
                ? Optional.of("on a table " + settings.method() + " has a measure of its own; use diverse-psro")
                : pureSelfPlay(settings);
    }

    private static Optional<String> pureSelfPlay(Settings settings) {
        return Optional.of("with oracle.selfPlay=1 no learner meets the population; lower it")
                .filter(reason -> settings.isPureSelfPlay());
    }
}
