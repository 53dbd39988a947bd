package dev.gamescape.run.settings;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.DeviceRequest;
import dev.gamescape.run.preset.Defaults;
import dev.gamescape.run.preset.Presets;
import dev.gamescape.run.preset.Sizing;
import dev.gamescape.solver.SolverKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Resolves a new run's settings. Flags win over the file, the file over the method, and the method over the game. */
public final class Resolver {
    private Resolver() {}

    public static Settings resolve(List<Assignment> file, List<Assignment> flags, GameLoader games) {
        return resolve(file, flags, asked -> asked.game(games), asked -> isOnGpu(asked, games));
    }

    /** The same with the CPU's defaults, for a run that takes its networks from another. */
    public static Settings resolve(
            List<Assignment> file, List<Assignment> flags, Function<Settings, LoadedGame> opener) {
        return resolve(file, flags, opener, asked -> false);
    }

    /** Whoever asks for CUDA gets its defaults on any machine, so that they can be printed there. */
    private static boolean isOnGpu(Settings asked, GameLoader games) {
        DeviceRequest request = DeviceRequest.parse(asked.get(RunSchema.DEVICE));
        return request.kind() == DeviceRequest.Kind.CUDA
                || (request.kind() == DeviceRequest.Kind.AUTO
                        && Backend.choose(request, games.permissions().python()).isCuda());
    }

    private static Settings resolve(
            List<Assignment> file,
            List<Assignment> flags,
            Function<Settings, LoadedGame> opener,
            Predicate<Settings> onGpu) {
        List<Assignment> all = joined(List.of(file, flags));
        Settings asked = new Settings(all);
        if (asked.get(RunSchema.GAME).isEmpty()) {
            throw new BadInputException("no game is named; give a config with a \"game:\" line, or --game with one of "
                    + String.join(", ", Games.names()));
        }
        LoadedGame game = opener.apply(asked);
        game.quickCheck();
        MethodName method = asked.method();
        List<Assignment> given = given(method, file, flags);
        Settings settings = isOfEarlierFormat(file)
                ? new Settings(withMethod(method, given))
                : overDefaults(game, withMethod(method, given), () -> onGpu.test(asked));
        ConfigValidator.problem(settings, game).ifPresent(problem -> {
            throw last(given, problem.setting())
                    .map(assignment -> assignment.refused(problem.reason()))
                    .orElseGet(() -> new BadInputException(problem.reason()));
        });
        return withTeams(settings, game, given);
    }

    private static Settings withTeams(Settings settings, LoadedGame game, List<Assignment> given) {
        Assignment teams = last(given, RunSchema.TEAMS)
                .orElseGet(() -> Assignment.of(
                        RunSchema.TEAMS, Teams.declared(settings, game), game.name() + ": metadata[\"teams\"]"));
        try {
            return settings.with(
                    Assignment.of(RunSchema.TEAMS, Teams.resolved(settings.with(teams), game), teams.place()));
        } catch (BadInputException e) {
            throw e.at(teams.place());
        }
    }

    /**
     * Whether a file is the {@code config.yaml} of a run of an earlier format. It lacks the later settings, and repeats
     * its run only with their fallbacks, not with a game's defaults.
     */
    private static boolean isOfEarlierFormat(List<Assignment> file) {
        return last(file, LeagueSchema.EXPLOITER_SHARE).isEmpty()
                && Stream.of(
                                OracleSchema.UPDATES,
                                SearchSchema.NOISE,
                                MetaSchema.PIPELINE_TOLERANCE,
                                MetaSchema.SECOND_METHOD)
                        .allMatch(setting -> last(file, setting).isPresent());
    }

    /** The fallbacks, changed by the method, the file and the flags. What depends on a game is not checked. */
    public static Settings withoutGame(List<Assignment> file, List<Assignment> flags) {
        MethodName method = new Settings(joined(List.of(file, flags))).method();
        return new Settings(withMethod(method, given(method, file, flags)));
    }

    /** The user's assignments that apply to a method. None of them may contradict it. */
    private static List<Assignment> given(MethodName method, List<Assignment> file, List<Assignment> flags) {
        List<Assignment> given = joined(List.of(forMethod(file, method), flags));
        requireAgreement(method, given);
        return given;
    }

    private static List<Assignment> withMethod(MethodName method, List<Assignment> given) {
        return joined(List.of(method.preferred(), given, method.fixed()));
    }

    private static Settings overDefaults(LoadedGame game, List<Assignment> chosen, BooleanSupplier onGpu) {
        List<Assignment> symmetry =
                assignments(Map.of(RunSchema.SHARED.key(), game.isSymmetric() && game.players() == 2), game);
        Settings asked = new Settings(joined(List.of(symmetry, chosen)));
        boolean shared = game.players() == 2 ? asked.get(RunSchema.SHARED) : game.isSymmetric();
        Defaults defaults = Presets.of(asked.get(RunSchema.GAME), game, new Sizing(asked.limits(), shared, onGpu));
        List<Assignment> forAll = joined(List.of(assignments(defaults.values(), game), symmetry));
        Settings settings = new Settings(joined(List.of(forAll, chosen)));
        List<Assignment> forOracle =
                assignments(settings.get(OracleSchema.KIND) == OracleKind.PPO ? defaults.forPpo() : Map.of(), game);
        return new Settings(joined(List.of(
                forAll,
                forOracle,
                assignments(forSolver(settings, game), game),
                assignments(displacedBy(chosen), game),
                chosen)));
    }

    /**
     * Whoever names a τ gets that τ, and whoever names an averaging gets that mixture, unless they ask for both. A fit
     * needs the table of every member, which a fixed opponent has not.
     */
    private static Map<String, Object> displacedBy(List<Assignment> chosen) {
        Map<String, Object> displaced = new HashMap<>();
        last(chosen, DiversitySchema.WEIGHT)
                .filter(weight -> weight.as(DiversitySchema.WEIGHT) > 0)
                .ifPresent(weight -> displaced.put(DiversitySchema.ADAPTIVE.key(), false));
        last(chosen, MetaSchema.AVERAGING).ifPresent(averaging -> displaced.put(MetaSchema.FIT_EPISODE_RATIO.key(), 0));
        last(chosen, LeagueSchema.OPPONENTS)
                .filter(names -> !names.as(LeagueSchema.OPPONENTS).isEmpty())
                .ifPresent(names -> displaced.put(MetaSchema.FIT_EPISODE_RATIO.key(), 0));
        return displaced;
    }

    /** The table that many players need: next to none where neither the solver nor the diversity term reads it. */
    private static Map<String, Object> forSolver(Settings settings, LoadedGame game) {
        if (settings.answersByPreference(game)) {
            return Map.of(MetaSchema.MAX_MEMBERS.key(), 0);
        }
        SolverKind solver = settings.get(SolverSchema.KIND);
        if (game.players() == 2 || (solver != SolverKind.UNIFORM && solver != SolverKind.NEWEST)) {
            return Map.of();
        }
        if (settings.get(DiversitySchema.WEIGHT) > 0) {
            return solver == SolverKind.UNIFORM ? Map.of(MetaSchema.MAX_MEMBERS.key(), 0) : Map.of();
        }
        // Plain PSRO keeps the table of the diverse one, so that the two compare fairly.
        return settings.method() == MethodName.PSRO || settings.method() == MethodName.DIVERSE_PSRO
                ? Map.of()
                : Map.of(MetaSchema.MAX_MEMBERS.key(), 1);
    }

    private static List<Assignment> assignments(Map<String, Object> defaults, LoadedGame game) {
        return Assignment.all(defaults, "the defaults of " + game.name());
    }

    /** When a flag changes the method, the file's values that belong to either method no longer apply. */
    private static List<Assignment> forMethod(List<Assignment> file, MethodName method) {
        MethodName before = new Settings(file).method();
        return file.stream()
                .filter(line -> method == before
                        || !(method.fixes(line.key()) || before.fixes(line.key()) || before.prefers(line.key())))
                .toList();
    }

    private static void requireAgreement(MethodName method, List<Assignment> given) {
        for (Assignment fixed : method.fixed()) {
            last(given, fixed.setting())
                    .filter(own -> !own.value().equals(fixed.value()))
                    .ifPresent(own -> {
                        throw own.refused(method + " is defined by " + fixed.key() + "=" + fixed.text()
                                + "; leave that setting out, or choose another method");
                    });
        }
    }

    private static Optional<Assignment> last(List<Assignment> assignments, Setting<?> setting) {
        return assignments.stream()
                .filter(assignment -> assignment.sets(setting))
                .reduce((earlier, later) -> later);
    }

    private static List<Assignment> joined(List<List<Assignment>> layers) {
        return layers.stream().flatMap(List::stream).toList();
    }
}
