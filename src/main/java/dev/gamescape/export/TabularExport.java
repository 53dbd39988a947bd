package dev.gamescape.export;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.exact.Plan;
import dev.gamescape.game.Game;
import dev.gamescape.run.TrainedRun;
import dev.gamescape.store.StoredRun;
import dev.gamescape.tree.InformationStates;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A run's mixture as one behaviour policy, in which each member counts by its own chance to reach a state. */
public record TabularExport(String game, List<String> actions, List<Entry> policy) {
    /** The policy at one information state, with a probability for every action of the game. */
    public record Entry(int player, String informationState, List<Number> observation, double[] probabilities) {}

    public static TabularExport of(TrainedRun run) {
        Game game = run.game();
        List<Entry> entries = new ArrayList<>();
        for (int player = 0; player < 2; player++) {
            Plan plan = run.plan(player)
                    .orElseThrow(() -> new BadInputException(
                            game.name() + " is too large to enumerate, so its policy cannot be written as a table"));
            InformationStates states = plan.states();
            for (int state = 0; state < states.size(); state++) {
                List<Number> observation = numbers(states.observations().observation(state));
                entries.add(new Entry(player, states.name(state), observation, plan.behaviour(state)));
            }
        }
        return new TabularExport(
                game.name(),
                IntStream.range(0, game.actionCount())
                        .mapToObj(game::actionName)
                        .toList(),
                entries);
    }

    /** Writes the JSON, with one information state per line. */
    public void write(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder; name the JSON file to write");
        }
        StoredRun.requireOutsideRuns(file);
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
