package dev.gamescape.run.settings;

import dev.gamescape.base.Spelling;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.builtin.MixtureModel;
import dev.gamescape.env.python.PythonGame;
import dev.gamescape.solver.MetaSolver;
import dev.gamescape.solver.Solvers;
import dev.gamescape.tables.NamedTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the combinations of game, method, oracle and solver that make no sense, and says why. */
record ConfigValidator(Settings settings, LoadedGame game) {
    /** A reason to refuse, and the setting to blame. */
    record Problem(Setting<?> setting, String reason) {}

    static Optional<Problem> problem(Settings settings, LoadedGame game) {
        ConfigValidator validator = new ConfigValidator(settings, game);
        return validator
                .inPlayers()
                .or(validator::inPopulations)
                .or(validator::inOracle)
                .or(validator::inMethod)
                .or(validator::inDiversity)
                .or(validator::inSolver)
                .or(validator::inMixture)
                .or(validator::inStart)
                .or(validator::inLeague)
                .or(() -> NetworkSchema.problem(settings))
                .or(() -> UnusedParts.problem(settings, game));
    }

    private Optional<Problem> inPlayers() {
        int players = game.players();
        boolean bounded = settings.get(MetaSchema.MAX_MEMBERS) > 0;
        if (players == 2) {
            return bounded
                    ? problemWith(MetaSchema.MAX_MEMBERS, "meta.maxMembers is for more than two players; leave it 0")
                    : Optional.empty();
        }
        String forTwo = " is for two players, and this game has " + players;
        if (settings.get(RunSchema.SHARED)) {
            return problemWith(
                    RunSchema.SHARED, "population.shared" + forTwo + "; leave it false, for one population per player");
        }
        if (settings.get(MetaSchema.SECOND_METHOD) != SecondPlayerMethod.SAME) {
            return problemWith(MetaSchema.SECOND_METHOD, "secondPlayer.method" + forTwo + "; leave it out");
        }
        if (bounded && settings.answersByPreference(game)) {
            return problemWith(
                    MetaSchema.MAX_MEMBERS,
                    settings.method() + " on a table ranks all its pure strategies; leave meta.maxMembers 0");
        }
        if (bounded && settings.solver().equals(Solvers.UNIFORM) && settings.get(DiversitySchema.WEIGHT) > 0) {
            return problemWith(
                    MetaSchema.MAX_MEMBERS,
                    "the uniform solver weighs every member, so the diversity term needs them all in the table; "
                            + "leave meta.maxMembers 0");
        }
        return settings.method()
                .whyForTwo()
                .flatMap(reason -> problemWith(
                        RunSchema.METHOD,
                        settings.method() + forTwo + ": " + reason + "; use diverse-psro, psro or alpha-psro"));
    }

    private Optional<Problem> inPopulations() {
        boolean shared = settings.get(RunSchema.SHARED);
        if (shared && game.original() instanceof PythonGame python) {
            // The setting is itself a declaration, for an environment whose metadata the user cannot edit.
            Optional<String> difference = python.difference(0, 1);
            if (difference.isPresent()) {
                return problemWith(
                        RunSchema.SHARED,
                        game.name() + " is not symmetric: " + difference.get() + "; "
                                + (game.isSymmetric()
                                        ? "take \"symmetric\" out of its metadata"
                                        : "leave population.shared false"));
            }
        } else if (shared && !game.isSymmetric()) {
            return problemWith(
                    RunSchema.SHARED,
                    "population.shared needs a symmetric game, and " + game.name()
                            + " is not one; leave it false, for one population per player");
        }

        boolean plainLoop = List.of(MethodName.DIVERSE_PSRO, MethodName.PSRO, MethodName.RECTIFIED_PSRO)
                .contains(settings.method());
        if (settings.get(MetaSchema.SECOND_METHOD) != SecondPlayerMethod.SAME && (shared || !plainLoop)) {
            return problemWith(
                    MetaSchema.SECOND_METHOD,
                    "secondPlayer.method needs population.shared=false, and diverse-psro, "
                            + "psro or rectified-psro for the first player");
        }
        return Optional.empty();
    }

    private Optional<Problem> inOracle() {
        OracleKind oracle = settings.get(OracleSchema.KIND);
        if (settings.get(OracleSchema.NEGAMAX) && (game.players() > 2 || !game.isConstantSum())) {
            return problemWith(
                    OracleSchema.NEGAMAX,
                    "oracle.negamax is for constant-sum games of two players, and " + game.name()
                            + " is not one; leave it false");
        }
        if (game instanceof MixtureModel) {
            return oracle.isLocalSearch()
                    ? Optional.empty()
                    : problemWith(
                            OracleSchema.KIND,
                            "the " + oracle + " oracle needs actions to choose from, and a strategy of mixture "
                                    + "is a point in the plane; use the gradient or zero-order oracle");
        }
        if (game.players() > 2 && oracle != OracleKind.EXACT && game.table().isPresent()) {
            return problemWith(
                    OracleSchema.KIND, "on a table the " + oracle + " oracle is for two players; use the exact one");
        }
        if (oracle.isLocalSearch() && game.table().isEmpty()) {
            return problemWith(
                    OracleSchema.KIND,
                    "the " + oracle + " oracle needs the payoff as a function of the strategies, as "
                            + "in a table of up to 2000 actions, and " + game.name()
                            + " has to be played; use ppo or exact");
        }
        return Optional.empty();
    }

    private Optional<Problem> inMethod() {
        if (game instanceof MixtureModel && settings.method() == MethodName.SMOOTH_FICTITIOUS_PLAY) {
            return problemWith(
                    RunSchema.METHOD,
                    "smooth-fictitious-play rewards entropy, and a point of mixture has none; "
                            + "use fictitious-play");
        }
        boolean mixed = settings.get(RunSchema.START).equals("uniform") || settings.get(SearchSchema.EXACT_STEP) < 1;
        if (settings.answersByPreference(game) && mixed) {
            return problemWith(
                    RunSchema.METHOD,
                    settings.method() + " on a table ranks pure strategies, so it takes "
                            + "neither population.start=uniform nor an exact.step below 1");
        }
        return Optional.empty();
    }

    private Optional<Problem> inDiversity() {
        boolean suited = settings.get(OracleSchema.KIND) == OracleKind.PPO
                && settings.get(NetworkSchema.MEMORY) == NetworkSchema.Memory.NONE
                && game.players() == 2;
        return suited || !settings.get(DiversitySchema.MEASURE).equals(DiversitySchema.POLICY_KL)
                ? Optional.empty()
                : problemWith(
                        DiversitySchema.MEASURE,
                        "diversity.measure=policy-kl is for two players, the ppo oracle and networks without memory; "
                                + "use cardinality");
    }

    private Optional<Problem> inSolver() {
        MetaSolver solver = settings.solver();
        boolean rectified = settings.method() == MethodName.RECTIFIED_PSRO
                || settings.get(MetaSchema.SECOND_METHOD) == SecondPlayerMethod.RECTIFIED_PSRO;
        if (rectified && solver.hasFullSupport() && settings.get(MetaSchema.LEARNERS) == 0) {
            return problemWith(
                    SolverSchema.KIND,
                    "rectified-psro trains a learner for each policy in the support, and the " + solver.name()
                            + " solver puts them all there; use meta.solver=nash, or set meta.learners");
        }
        return solver.unsuited(game.players(), game.isConstantSum())
                .flatMap(reason -> problemWith(SolverSchema.KIND, reason));
    }

    private Optional<Problem> inMixture() {
        if (settings.get(RunSchema.EVALUATION_SHARE) > 0.5) {
            return problemWith(RunSchema.EVALUATION_SHARE, "evaluation.share is at most 0.5, or little would train");
        }
        boolean fits =
                settings.get(MetaSchema.FIT_EPISODE_RATIO) > 0 && settings.get(OracleSchema.KIND) == OracleKind.PPO;
        return fits && !game.isConstantSumTreeForTwo()
                ? problemWith(
                        MetaSchema.FIT_EPISODE_RATIO,
                        "the mixture can be fitted only in a constant-sum game of two players that fits in a tree, and "
                                + game.name() + " is not one; leave meta.fitEpisodeRatio 0")
                : Optional.empty();
    }

    private Optional<Problem> inLeague() {
        if (settings.exploiterShare() > 0 && (game.players() > 2 || !game.isConstantSum())) {
            return problemWith(
                    LeagueSchema.EXPLOITER_SHARE,
                    "exploiters are for constant-sum games of two players, and " + game.name()
                            + " is not one; leave league.exploiterShare 0");
        }
        if (!settings.get(LeagueSchema.OPPONENTS).isEmpty() && settings.get(MetaSchema.FIT_EPISODE_RATIO) > 0) {
            return problemWith(
                    MetaSchema.FIT_EPISODE_RATIO,
                    "the mixture cannot be fitted beside fixed opponents; leave meta.fitEpisodeRatio 0");
        }
        OracleKind oracle = settings.get(OracleSchema.KIND);
        return Stream.<Setting<?>>of(LeagueSchema.OPPONENTS, LeagueSchema.IMITATE, LeagueSchema.MONITORS)
                .filter(setting ->
                        oracle != OracleKind.PPO && !settings.get(setting).equals(setting.defaultValue()))
                .findFirst()
                .flatMap(setting -> problemWith(
                        setting,
                        "the " + oracle + " oracle plays no episodes, so no other policy can take part; "
                                + "add --set oracle.kind=ppo"));
    }

    private Optional<Problem> inStart() {
        String start = settings.get(RunSchema.START);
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
                : problemWith(
                        RunSchema.START,
                        String.valueOf(Spelling.unknown("population.start", start, names)
                                .getMessage()));
    }

    private static Optional<Problem> problemWith(Setting<?> setting, String reason) {
        return Optional.of(new Problem(setting, reason));
    }
}
