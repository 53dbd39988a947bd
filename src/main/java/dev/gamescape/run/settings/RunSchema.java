package dev.gamescape.run.settings;

import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.nn.device.DeviceRequest;
import java.util.List;

/** The settings of a run as a whole, and of its populations. */
public final class RunSchema {
    public static final int MAX_ITERATIONS = 100_000;

    static final Section SECTION = new Section("The run");

    public static final Setting<String> GAME = SECTION.add(Setting.text(
            "game",
            "",
            GameSpecs::canonical,
            "A built-in game with its parameters, or your own. A relative path starts at the working " + "directory"));
    public static final Setting<MethodName> METHOD =
            SECTION.add(Setting.choice("method", MethodName.DIVERSE_PSRO, "The training method"));
    public static final Setting<String> RECIPE = SECTION.add(Setting.text(
            "recipe",
            Recipe.AUTO,
            Recipe::checked,
            "The [set of defaults](recipes.md): a name that `recipes` lists, or a `.yaml` file. `auto` chooses by "
                    + "the game"));
    public static final Setting<Long> SEED =
            SECTION.add(Setting.seed("seed", "The seed of every random number in the run"));
    public static final Setting<Integer> ITERATIONS = SECTION.add(Setting.integer(
            "iterations",
            50,
            0,
            MAX_ITERATIONS,
            "PSRO iterations after iteration 0, which holds the initial policies"));
    public static final Setting<Integer> BUDGET = SECTION.add(Setting.integer(
            "budget",
            0,
            0,
            1_000_000,
            "The maximum number of responses per population, after which the run ends early. 0 is no " + "limit"));
    public static final Setting<Long> STEPS = SECTION.add(Setting.count(
            "steps",
            "The [budget](large-games.md#budgets) of decisions, for training and payoffs, as in `2e9`. 0 is none"));
    public static final Setting<Double> TIME =
            SECTION.add(Setting.duration("time", "The budget of time, as in `90s`, `10m` or `8h`. 0 is none"));
    public static final Setting<String> DEVICE = SECTION.add(Setting.text(
            "device", "auto", text -> DeviceRequest.parse(text).name(), "`auto`, `cpu`, `cuda` or `cuda:N`"));
    public static final Setting<SimulatorKind> SIMULATOR = SECTION.add(Setting.choice(
            "simulator", SimulatorKind.AUTO, "How episodes are played. `auto` takes the tree if the game fits in one"));
    public static final Setting<Double> CHECKPOINT_SECONDS = SECTION.add(Setting.positive(
            "checkpoint.seconds",
            60,
            "The interval between checkpoints inside an iteration: the most work that a kill can cost. It"
                    + " changes no result"));
    public static final Setting<Integer> EVALUATION_INTERVAL = SECTION.add(Setting.integer(
            "evaluation.interval",
            0,
            -1,
            100_000,
            "`phantom-ttt` and `dark-hex` get their exact NashConv every so many iterations, and in the last row. "
                    + "0 is the last row alone, and -1 is never. A table or a tree gets it in every row"));
    public static final Setting<Double> EVALUATION_SHARE = SECTION.add(Setting.fraction(
            "evaluation.share",
            0.125,
            "The share of a run that goes to [measuring its final mixture](large-games.md#the-closing-measurement) with "
                    + "exploiters, where NashConv cannot be exact. It is at most 0.5, and 0 measures nothing"));
    public static final Setting<Boolean> SHARED = SECTION.add(Setting.flag(
            "population.shared",
            false,
            "One population for both players. It needs a symmetric game, and is the default there. For a game in "
                    + "Python, it also [declares the symmetry](players.md#symmetry-and-teams)"));
    public static final Setting<List<String>> TEAMS = SECTION.add(Setting.texts(
            "population.teams",
            "[Teams](players.md#symmetry-and-teams) whose players share one network, as in `[0+1, 2+3]` or "
                    + "`[adversary_*]`. The default is what the game declares"));
    public static final Setting<String> START = SECTION.add(Setting.text(
            "population.start",
            "random",
            text -> text,
            "The initial policy: `random`, `uniform`, or in a table a strategy's name. `random` is a pure"
                    + " strategy drawn by the seed; a new network is always close to uniform, and a new point near "
                    + "the origin"));

    private RunSchema() {}
}
