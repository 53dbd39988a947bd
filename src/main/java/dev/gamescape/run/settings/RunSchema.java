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
            "How many iterations to train. Each adds new policies to the populations; iteration 0 holds the "
                    + "initial ones and is not counted"));
    public static final Setting<Integer> BUDGET = SECTION.add(Setting.integer(
            "budget",
            0,
            0,
            1_000_000,
            "The run ends early once each population has trained this many responses. 0 sets no limit"));
    public static final Setting<Long> STEPS = SECTION.add(Setting.count(
            "steps",
            "The run's [budget](large-games.md#budgets) of steps, as in `2e9`. A step is one decision by "
                    + "one player, in training or for the payoff table. 0 sets no limit"));
    public static final Setting<Double> TIME = SECTION.add(
            Setting.duration("time", "How long the run may take, as in `90s`, `10m` or `8h`. 0 sets no limit"));
    public static final Setting<String> DEVICE = SECTION.add(Setting.text(
            "device",
            "auto",
            text -> DeviceRequest.parse(text).name(),
            "Where the networks run: `auto`, `cpu`, `cuda` or `cuda:N`"));
    public static final Setting<SimulatorKind> SIMULATOR = SECTION.add(Setting.choice(
            "simulator",
            SimulatorKind.AUTO,
            "How episodes are played. `tree` walks a stored game tree, which is fastest, and `batched` runs "
                    + "the game's own code. `auto` takes the tree if the game fits in one"));
    public static final Setting<Double> CHECKPOINT_SECONDS = SECTION.add(Setting.positive(
            "checkpoint.seconds",
            60,
            "How often progress is saved during an iteration, and so the most work that a crash can cost. "
                    + "It changes no result"));
    public static final Setting<Integer> EVALUATION_INTERVAL = SECTION.add(Setting.integer(
            "evaluation.interval",
            0,
            -1,
            100_000,
            "In `phantom-ttt` and `dark-hex`, the number of iterations between exact measurements of "
                    + "NashConv. The last iteration is measured too. 0 measures only that, and -1 none. A table or a "
                    + "tree is measured at every iteration anyway"));
    public static final Setting<Double> EVALUATION_SHARE = SECTION.add(Setting.fraction(
            "evaluation.share",
            0.125,
            "The share of a run that goes to [measuring its final mixture](large-games.md#the-closing-measurement)"
                    + " with "
                    + "exploiters, where NashConv cannot be exact. It is at most 0.5, and 0 measures nothing"));
    public static final Setting<Boolean> SHARED = SECTION.add(Setting.flag(
            "population.shared",
            false,
            "Whether both players use one population. That needs a symmetric game, where it is the default. "
                    + "For a game in Python, setting it also [declares the game "
                    + "symmetric](players.md#symmetry-and-teams)"));
    public static final Setting<List<String>> TEAMS = SECTION.add(Setting.texts(
            "population.teams",
            "[Teams](players.md#symmetry-and-teams) whose players share one network, as in `[0+1, 2+3]` or "
                    + "`[adversary_*]`. The default is what the game declares"));
    public static final Setting<String> START = SECTION.add(Setting.text(
            "population.start",
            "random",
            text -> text,
            "The policy that each population begins with. In a table, it is `random` for a strategy drawn "
                    + "by the seed, `uniform` for an even mix, or a strategy's name. A new network always plays "
                    + "almost uniformly, and in `mixture` the first point lies near the origin"));

    private RunSchema() {}
}
