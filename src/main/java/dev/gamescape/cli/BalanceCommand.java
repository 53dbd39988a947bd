package dev.gamescape.cli;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Json;
import dev.gamescape.base.Shell;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.BalanceSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Setting;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.settings.TextList;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.run.train.RunPlan;
import dev.gamescape.tools.balance.BalancePlan;
import dev.gamescape.tools.balance.BalanceRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gamescape balance}. */
@Command(
        name = "balance",
        description = "Find which character, deck or opening is too strong, and what an action is worth.",
        sortOptions = false,
        footer = {
            "",
            "It trains with each option forced, and then plays every option against every other.",
            "  gamescape balance --game pettingzoo:examples/brawl.py --steps 1e6 \\",
            "      --options pick_ninja,pick_knight,pick_golem --without block --out runs/brawl"
        })
final class BalanceCommand implements Runnable {
    @Mixin
    ConfigFlags flags;

    @Option(
            names = "--options",
            paramLabel = "A,B,C",
            description = "The actions of which a player takes one. By default, the options that the game lists.")
    List<String> options = new ArrayList<>();

    @Option(
            names = "--without",
            paramLabel = "ACTION",
            description = "Retrain a player who may not choose this, and say what they lose. Repeatable.")
    List<String> without = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", description = "The run's folder; runs/GAME-balance-SEED by default.")
    @Nullable
    Path out;

    @Option(
            names = "--from",
            paramLabel = "DIR",
            description =
                    "Begin with this run's networks and settings, as after a patch, and compare with its matchups.")
    @Nullable
    Path from;

    @Mixin
    TrainingFlags execution;

    @Mixin
    Output output;

    @Override
    public void run() {
        try (GameLoader games = execution.code.loader()) {
            List<Assignment> given = flags.flags(
                    games,
                    list(BalanceSchema.OPTIONS, options, "--options"),
                    list(BalanceSchema.WITHOUT, without, "--without"));
            RunPlan plan = BalancePlan.of(flags.file(games), given, from, games);
            Path folder = out != null
                    ? out
                    : Path.of(
                            "runs",
                            GameSpecs.slug(plan.settings().get(RunSchema.GAME)) + "-balance-"
                                    + plan.settings().get(RunSchema.SEED));
            TrainingView.run(
                    folder, execution, games, output, resources -> BalanceRun.begin(plan, folder, from, resources));
        }
    }

    /** A stored run's actions to do without, with those that {@code resume} adds, if it adds any. */
    static @Nullable Assignment moreWithout(Path folder, List<String> uses) {
        if (uses.isEmpty()) {
            return null;
        }
        Settings stored = StoredRun.open(folder).settings();
        if (!BalanceSchema.isBalanceRun(stored)) {
            throw new BadInputException(folder + " is no balance run; begin one from it with: "
                    + Shell.command("balance --from", folder, List.of("--without", uses.get(0))));
        }
        List<String> all = new ArrayList<>(uses);
        all.add(0, Json.compact(stored.get(BalanceSchema.WITHOUT)));
        return list(BalanceSchema.WITHOUT, all, "--without");
    }

    /** The names in all uses of a flag, each of which may hold several between commas. */
    private static @Nullable Assignment list(Setting<List<String>> setting, List<String> uses, String flag) {
        return uses.isEmpty()
                ? null
                : Assignment.of(
                        setting,
                        uses.stream()
                                .flatMap(text -> TextList.parse(text).stream())
                                .filter(name -> !name.isEmpty())
                                .toList(),
                        flag);
    }
}
