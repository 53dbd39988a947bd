package dev.gamescape.cli;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.DeviceRequest;
import dev.gamescape.oracle.styles.StyleObjective;
import dev.gamescape.oracle.styles.Wish;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.settings.Budget;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.settings.TextList;
import dev.gamescape.tools.styles.StyleRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gamescape styles}. */
@Command(
        name = "styles",
        description = "Train distinct styles of play that are about as strong as a run's mixture, as a new run.",
        sortOptions = false,
        footer = {"", "  gamescape styles models/phantom-ttt --count 8 --margin 0.05 --time 2m --out runs/styles"})
final class StylesCommand implements Runnable {
    private static final int MAX_COUNT = 64;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The new run's folder.")
    Path out;

    @Option(names = "--count", paramLabel = "K", description = "Styles for each seat; 8 by default.")
    int count = 8;

    @Option(
            names = "--margin",
            paramLabel = "M",
            description = "How much less than the mixture itself a style may score against the mixture, in the "
                    + "game's units; 0.05 by default.")
    double margin = 0.05;

    @Option(
            names = "--require",
            paramLabel = "ACTION",
            description = "Every style takes this action or option, such as the pick of a character. Repeatable.")
    List<String> required = new ArrayList<>();

    @Option(
            names = "--more",
            paramLabel = "FEATURE",
            description = "The styles lean to more of an action, a feature of the observation, or one of the game's "
                    + "behaviour features. Repeatable.")
    List<String> more = new ArrayList<>();

    @Option(names = "--less", paramLabel = "FEATURE", description = "The same for less. Repeatable.")
    List<String> less = new ArrayList<>();

    @Mixin
    BudgetFlags limits;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of every random number; 0 by default.")
    long seed;

    @Option(
            names = "--objective",
            paramLabel = "O",
            description = "cardinality (the default), or for comparison bonus (for being recognised) or none.")
    String objective = StyleObjective.CARDINALITY.toString();

    @Mixin
    RunArgument stored;

    @Mixin
    Output output;

    @Override
    public void run() {
        if (count < 2 || count > MAX_COUNT) {
            throw new BadInputException("--count must be from 2 to " + MAX_COUNT + ", not " + count);
        }
        if (!Double.isFinite(margin) || margin < 0) {
            throw new BadInputException("--margin must be a payoff of 0 or more, not " + margin);
        }
        StyleRun.Request request =
                new StyleRun.Request(count, margin, objective(), seed, budget(limits), stored.device, wishes());
        try (Resources resources = stored.threads.start(stored.code.loader().relocate(stored.game), null)) {
            Backend backend = Backend.choose(DeviceRequest.parse(stored.device), stored.code.python);
            StylesView.run(
                    out,
                    resources,
                    output,
                    listener -> StyleRun.train(stored.folder, out, request, backend, resources, listener));
        }
    }

    private List<Wish.Request> wishes() {
        return Stream.of(
                        wishes(Wish.Kind.REQUIRE, required), wishes(Wish.Kind.MORE, more), wishes(Wish.Kind.LESS, less))
                .flatMap(own -> own)
                .toList();
    }

    private static Stream<Wish.Request> wishes(Wish.Kind kind, List<String> uses) {
        return uses.stream().flatMap(text -> TextList.parse(text).stream()).map(name -> new Wish.Request(kind, name));
    }

    static Budget budget(BudgetFlags flags) {
        return new Settings(Stream.of(
                                SettingFlags.flag(RunSchema.STEPS, flags.steps),
                                SettingFlags.flag(RunSchema.TIME, flags.time))
                        .filter(Objects::nonNull)
                        .toList())
                .limits();
    }

    private StyleObjective objective() {
        return Stream.of(StyleObjective.values())
                .filter(known -> known.toString().equals(objective))
                .findFirst()
                .orElseThrow(() -> Spelling.unknown(
                        "objective",
                        objective,
                        Stream.of(StyleObjective.values()).map(Object::toString).toList()));
    }
}
