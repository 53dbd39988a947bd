package dev.gamescape.run.settings;

import static dev.gamescape.run.settings.Assignment.last;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.DeviceRequest;
import dev.gamescape.solver.MetaSolver;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;

/** Resolves a new run's settings. Flags win over the file, the file over the method, and the method over the recipe. */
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
        List<Assignment> chosen = withMethod(method, given);
        // A run's config.yaml repeats the run, even where its recipe's file is gone.
        Settings settings =
                Schema.all().stream().allMatch(setting -> last(chosen, setting).isPresent())
                        ? valid(new Settings(chosen, "none, because the config gives every setting"), game, given)
                        : overRecipe(game, given, chosen, () -> onGpu.test(asked));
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

    /** The defaults, changed by a named recipe, the method, the file and the flags. What needs a game is left out. */
    public static Settings withoutGame(List<Assignment> file, List<Assignment> flags) {
        Settings asked = new Settings(joined(List.of(file, flags)));
        String name = asked.get(RunSchema.RECIPE);
        List<Assignment> recipe = name.equals(Recipe.AUTO)
                ? List.of()
                : Recipe.named(name).where(condition -> false).stream()
                        .filter(line -> !RunSize.owns(line))
                        .toList();
        List<Assignment> chosen = withMethod(asked.method(), given(asked.method(), file, flags));
        return new Settings(joined(List.of(recipe, Assignment.all(displacedBy(chosen), "the defaults"), chosen)));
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

    /** Refuses settings that do not suit each other or the game, at the place of the line to blame. */
    private static Settings valid(Settings settings, LoadedGame game, List<Assignment> written) {
        ConfigValidator.problem(settings, game).ifPresent(problem -> {
            throw last(written, problem.setting())
                    .map(assignment -> assignment.refused(problem.reason()))
                    .orElseGet(() -> new BadInputException(problem.reason()));
        });
        return settings;
    }

    /** {@code chosen} is what the user has {@code given}, with what the method adds. */
    private static Settings overRecipe(
            LoadedGame game, List<Assignment> given, List<Assignment> chosen, BooleanSupplier onGpu) {
        List<Assignment> symmetry =
                assignments(Map.of(RunSchema.SHARED.key(), game.isSymmetric() && game.players() == 2), game);
        Settings asked = new Settings(joined(List.of(symmetry, chosen)));
        GameTraits traits = new GameTraits(asked.get(RunSchema.GAME), game);
        RecipeChoice choice = asked.get(RunSchema.RECIPE).equals(Recipe.AUTO)
                ? RecipeChoice.of(traits)
                : new RecipeChoice(asked.get(RunSchema.RECIPE), "because you named it");
        boolean shared = game.players() == 2 ? asked.get(RunSchema.SHARED) : game.isSymmetric();
        List<Assignment> recipe =
                RunSize.of(Recipe.named(choice.name()), traits, chosen, onGpu).settings(shared ? 1 : game.players());
        boolean ppo = new Settings(joined(List.of(recipe, chosen))).get(OracleSchema.KIND) == OracleKind.PPO;
        List<Assignment> defaults = joined(List.of(symmetry, assignments(GameDefaults.of(traits, ppo), game), recipe));
        Settings settings = new Settings(
                joined(List.of(
                        defaults,
                        assignments(forSolver(new Settings(joined(List.of(defaults, chosen))), game), game),
                        assignments(UnusedParts.roomFor(new Settings(joined(List.of(defaults, chosen))), given), game),
                        assignments(displacedBy(chosen), game),
                        chosen,
                        List.of(Assignment.of(RunSchema.RECIPE, choice.name(), "the defaults")))),
                choice.name() + ", " + choice.reason());
        return valid(settings, game, ConfigFile.isYaml(choice.name()) ? joined(List.of(recipe, given)) : given);
    }

    /**
     * Whoever names a τ gets that τ, and whoever names an averaging gets that mixture, unless they ask for both. A fit
     * needs the table of every member, which a fixed opponent has not.
     */
    private static Map<String, Object> displacedBy(List<Assignment> chosen) {
        Map<String, Object> displaced = new HashMap<>();
        last(chosen, DiversitySchema.WEIGHT)
                .filter(weight -> weight.as(DiversitySchema.WEIGHT) > 0)
                .ifPresent(weight -> displaced.put(DiversitySchema.RULE.key(), "fixed"));
        last(chosen, MetaSchema.AVERAGING).ifPresent(averaging -> displaced.put(MetaSchema.FIT_EPISODE_RATIO.key(), 0));
        last(chosen, LeagueSchema.OPPONENTS)
                .filter(names -> !names.as(LeagueSchema.OPPONENTS).isEmpty())
                .ifPresent(names -> displaced.put(MetaSchema.FIT_EPISODE_RATIO.key(), 0));
        if (NetworkSchema.hasOwnEncoder(new Settings(chosen))) {
            displaced.putAll(Map.of(NetworkSchema.HIDDEN.key(), List.of(), NetworkSchema.NORMALIZE.key(), false));
            displaced.put(NetworkSchema.KIND.key(), "mlp");
        }
        return displaced;
    }

    /** The table that many players need: next to none where neither the solver nor the diversity term reads it. */
    private static Map<String, Object> forSolver(Settings settings, LoadedGame game) {
        if (settings.answersByPreference(game)) {
            return Map.of(MetaSchema.MAX_MEMBERS.key(), 0);
        }
        MetaSolver solver = settings.solver();
        if (game.players() == 2 || solver.readsPayoffs()) {
            return Map.of();
        }
        if (settings.get(DiversitySchema.WEIGHT) > 0) {
            return solver.hasFullSupport() ? Map.of(MetaSchema.MAX_MEMBERS.key(), 0) : Map.of();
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

    private static List<Assignment> joined(List<List<Assignment>> layers) {
        return layers.stream().flatMap(List::stream).toList();
    }
}
