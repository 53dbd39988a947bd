package dev.gamescape.run.settings;

import dev.gamescape.base.Spelling;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.builtin.MixtureModel;
import dev.gamescape.env.file.NamedTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the combinations of game, method, oracle and solver that make no sense, and says why. */
record ConfigValidator(Settings settings, LoadedGame game) {
    /** A reason to refuse, and the setting to blame. */
    record Problem(Setting<?> setting, String reason) {}

    static Optional<Problem> problem(Settings settings, LoadedGame game) {
        ConfigValidator validator = new ConfigValidator(settings, game);
        return validator
                .inPopulations()
                .or(validator::inOracle)
                .or(validator::inMethod)
                .or(validator::inSolver)
                .or(validator::inStart);
    }

    private Optional<Problem> inPopulations() {
        boolean shared = settings.get(Schema.SHARED);
        if (shared && !game.isSymmetric()) {
            return blame(
                    Schema.SHARED,
                    "population.shared needs a game whose seats are alike, and the seats of " + game.name()
                            + " differ; leave it false, for one population per player");
        }
        if (game.players() > 2 && !settings.method().usesAlphaRank()) {
            return blame(
                    Schema.METHOD,
                    settings.method().text() + " is for two players, and this game has " + game.players()
                            + "; use alpha-psro or diverse-alpha-psro");
        }
        boolean plainLoop = List.of(MethodName.DIVERSE_PSRO, MethodName.PSRO, MethodName.RECTIFIED_PSRO)
                .contains(settings.method());
        if (!settings.get(Schema.SECOND_METHOD).equals("same") && (shared || !plainLoop)) {
            return blame(
                    Schema.SECOND_METHOD,
                    "secondPlayer.method needs population.shared=false, and diverse-psro, "
                            + "psro or rectified-psro for the first player");
        }
        return Optional.empty();
    }

    private Optional<Problem> inOracle() {
        String oracle = settings.get(Schema.ORACLE);
        boolean climbs = oracle.equals("gradient") || oracle.equals("zero-order");
        if (game instanceof MixtureModel) {
            return climbs
                    ? Optional.empty()
                    : blame(
                            Schema.ORACLE,
                            "the " + oracle + " oracle needs actions to choose from, and a strategy of mixture "
                                    + "is a point in the plane; use the gradient or zero-order oracle");
        }
        if (game.players() > 2 && !oracle.equals("exact")) {
            return blame(Schema.ORACLE, "the " + oracle + " oracle is for two players; use the exact one");
        }
        if (climbs && game.table().isEmpty()) {
            return blame(
                    Schema.ORACLE,
                    "the " + oracle + " oracle needs the payoff as a function of the strategies, as "
                            + "in a table of up to 2000 actions, and " + game.name()
                            + " has to be played; use ppo or exact");
        }
        return Optional.empty();
    }

    private Optional<Problem> inMethod() {
        if (game instanceof MixtureModel && settings.method() == MethodName.SMOOTH_FICTITIOUS_PLAY) {
            return blame(
                    Schema.METHOD,
                    "smooth-fictitious-play rewards entropy, and a point of mixture has none; "
                            + "use fictitious-play");
        }
        boolean mixed = settings.get(Schema.START).equals("uniform") || settings.get(Schema.EXACT_STEP) < 1;
        if (settings.answersByPreference(game) && mixed) {
            return blame(
                    Schema.METHOD,
                    settings.method().text() + " on a table ranks pure strategies, so it takes "
                            + "neither population.start=uniform nor an exact.step below 1");
        }
        return Optional.empty();
    }

    private Optional<Problem> inSolver() {
        String solver = settings.get(Schema.SOLVER);
        boolean rectified = settings.method() == MethodName.RECTIFIED_PSRO
                || settings.get(Schema.SECOND_METHOD).equals("rectified-psro");
        if (rectified && List.of("logit", "uniform").contains(solver) && settings.get(Schema.RECTIFIED_LEARNERS) == 0) {
            return blame(
                    Schema.SOLVER,
                    "rectified-psro trains a learner for each policy in the support, and the " + solver
                            + " solver puts them all there; use meta.solver=nash, or set rectified.learners");
        }
        return settings.solver()
                .unsuited(game.players(), game.isConstantSum(), settings.get(Schema.SHARED))
                .flatMap(reason -> blame(Schema.SOLVER, reason));
    }

    private Optional<Problem> inStart() {
        String start = settings.get(Schema.START);
        if (start.equals("random") || start.equals("uniform")) {
            return Optional.empty();
        }
        List<String> names = new ArrayList<>(List.of("random", "uniform"));
        game.table()
                .map(NamedTable::labels)
                .ifPresent(labels -> labels.get(0).stream()
                        .filter(name -> labels.stream().allMatch(own -> own.contains(name)))
                        .forEach(names::add));
        return names.contains(start)
                ? Optional.empty()
                : blame(
                        Schema.START,
                        String.valueOf(Spelling.unknown("population.start", start, names)
                                .getMessage()));
    }

    private static Optional<Problem> blame(Setting<?> setting, String reason) {
        return Optional.of(new Problem(setting, reason));
    }
}
