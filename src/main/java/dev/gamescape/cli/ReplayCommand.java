package dev.gamescape.cli;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Numbers;
import dev.gamescape.base.Text;
import dev.gamescape.game.Policy;
import dev.gamescape.run.policy.PolicyLoader;
import dev.gamescape.run.policy.PolicyNames;
import dev.gamescape.tools.export.OutputFiles;
import dev.gamescape.tools.replay.HtmlPage;
import dev.gamescape.tools.replay.Recorder;
import dev.gamescape.tools.replay.Replay;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gamescape replay}. */
@Command(
        name = "replay",
        description = "Write episodes between policies as one HTML file that can be stepped through.",
        sortOptions = false,
        footer = {"", "  gamescape replay --game phantom-ttt models/phantom-ttt random --to replay.html"})
final class ReplayCommand implements Runnable {
    private static final int MAX_EPISODES = 100;

    /** In characters. */
    private static final long MAX_SIZE = 64 << 20;

    @Parameters(
            paramLabel = "P",
            arity = "1..*",
            description = "A policy for each seat, in order: " + PolicyNames.HELP + ".")
    List<String> policies = new ArrayList<>();

    @Option(names = "--game", paramLabel = "G", required = true, description = PolicyOptions.GAME_HELP)
    String game = "";

    @Option(names = "--to", paramLabel = "PATH", description = "The file to write; replay.html by default.")
    Path to = Path.of("replay.html");

    @Option(names = "--episodes", paramLabel = "N", description = "How many to record; 1 by default.")
    int episodes = 1;

    @Option(names = "--seed", paramLabel = "N", description = "Decides chance and the policies' draws; 0 by default.")
    long seed;

    @Mixin
    PolicyOptions options;

    @Mixin
    Output output;

    /** The JSON: for each episode, its number of steps and each seat's payoff. */
    private record Result(String to, List<Integer> steps, List<double[]> payoffs) {}

    @Override
    public void run() {
        if (episodes < 1 || episodes > MAX_EPISODES) {
            throw new BadInputException("--episodes must be from 1 to " + MAX_EPISODES + ", not " + episodes);
        }
        OutputFiles.REPLAY.requireWritable(to);
        List<Replay> replays = options.with(game, this::record);
        Disk.write(to, HtmlPage.ofReplays(String.join(" against ", policies), game, replays));
        List<String> lines = new ArrayList<>();
        replays.forEach(replay -> lines.add(line(replay)));
        lines.add("Wrote " + to);
        output.result(
                new Result(
                        to.toString(),
                        replays.stream().map(Replay::steps).toList(),
                        replays.stream().map(ReplayCommand::payoffs).toList()),
                lines);
    }

    private List<Replay> record(PolicyLoader loader) {
        int players = loader.game().players();
        if (policies.size() != players) {
            throw new BadInputException(Text.printable(loader.game().name()) + " has " + players
                    + " seats; name a policy for each, and not " + policies.size());
        }
        Recorder recorder = new Recorder(loader.episodes());
        List<Policy> seats =
                policies.stream().map(name -> loader.load(name).policy()).toList();
        return recorder.record(
                Collections.nCopies(episodes, new Recorder.Lineup(seats, policies)), seed, MAX_SIZE, () -> {
                    loader.resources().workers().throwIfCancelled();
                    return false;
                });
    }

    /** With no time limit, every episode ends. */
    private static double[] payoffs(Replay replay) {
        return Objects.requireNonNull(replay.payoffs());
    }

    private static String line(Replay replay) {
        int kept = replay.frames().size() - 1;
        return Arrays.stream(payoffs(replay))
                        .mapToObj(Numbers::signed)
                        .collect(Collectors.joining(
                                ", ", "Payoffs ", " after " + Numbers.counted(replay.steps(), "step")))
                + (kept < replay.steps() ? "; the file has room for the first " + kept : "");
    }
}
