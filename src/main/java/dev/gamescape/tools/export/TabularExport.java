package dev.gamescape.tools.export;

import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.run.evaluate.TrainedRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A run's mixture as one behaviour policy, in which each member counts by its own chance to reach a state. */
public record TabularExport(String game, List<String> actions, List<Entry> policy) {
    /** The policy at one information state, with a probability for every action of the game. */
    public record Entry(int player, String informationState, List<Number> observation, double[] probabilities) {}

    public static TabularExport of(TrainedRun<?> run) {
        LoadedGame game = run.game();
        List<Entry> entries = IntStream.range(0, game.players())
                .boxed()
                .flatMap(player -> run.behaviours(player).stream()
                        .map(at -> new Entry(
                                player, at.informationState(), numbers(at.observation()), at.probabilities())))
                .toList();
        List<String> actions = game.rules()
                .map(rules -> IntStream.range(0, rules.actionCount())
                        .mapToObj(rules::actionName)
                        .toList())
                .orElseGet(() -> game.table().orElseThrow().labels().get(0));
        return new TabularExport(game.name(), actions, entries);
    }

    /** Writes the JSON, with one information state per line. */
    public void write(Path file) {
        OutputFiles.TABULAR.requireWritable(file);
        String head = "{\"game\":" + Json.compact(game) + ",\"actions\":" + Json.compact(actions) + ",\"policy\":[\n";
        Disk.write(file, policy.stream().map(Json::compact).collect(Collectors.joining(",\n", head, "\n]}\n")));
    }

    /** Whole numbers are written without a fraction. */
    private static List<Number> numbers(float[] values) {
        List<Number> numbers = new ArrayList<>();
        for (float value : values) {
            numbers.add(value == (int) value ? (Number) (int) value : (Number) value);
        }
        return numbers;
    }
}
