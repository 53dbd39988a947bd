package dev.gamescape.run.policy;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Seeds;
import dev.gamescape.base.Text;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.game.Arguments;
import dev.gamescape.game.Parameter;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.model.RandomNetwork;
import dev.gamescape.policy.UniformPolicy;
import dev.gamescape.psro.Mixture;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.solver.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The policy {@code random:networks}: an even mixture of many {@link RandomNetwork}s. */
final class RandomNetworks {
    private static final List<Parameter> PARAMETERS =
            List.of(Parameter.integer("count", 500, 1, 10_000), Parameter.integer("seed", 0, 0, Integer.MAX_VALUE));

    private static final int SAMPLE_EPISODES = 32;
    private static final int SAMPLE_OBSERVATIONS = 128;

    private RandomNetworks() {}

    static LoadedPolicy load(String name, BatchedSimulator simulator) {
        Arguments arguments = parse(name);
        int count = arguments.integer("count");
        EpisodeSource source = simulator.source();
        List<Recorder> recorders = IntStream.range(0, source.players())
                .mapToObj(seat -> new Recorder(new ArrayList<>()))
                .toList();
        simulator.match(recorders, SAMPLE_EPISODES, arguments.integer("seed"));
        List<Mixture<Policy>> seats = new ArrayList<>();
        for (int seat = 0; seat < source.players(); seat++) {
            int player = seat;
            List<float[]> sample =
                    recorders.get(seat).sample(source.observationSpace(seat).size());
            List<Policy> networks = simulator
                    .workers()
                    .map(
                            count,
                            number -> RandomNetwork.draw(
                                    source.observationSpace(player),
                                    source.actionSpace(player),
                                    sample,
                                    Seeds.derive(arguments.integer("seed"), number)));
            seats.add(new Mixture<>(networks, Vectors.uniform(count)));
        }
        return new LoadedPolicy(name, seats, Fingerprint.NONE);
    }

    private static Arguments parse(String name) {
        if (name.contains("(") && !name.strip().endsWith(")")) {
            throw new BadInputException(
                    Text.printable(name) + " must end with \")\", as in random:networks(count=100)");
        }
        try {
            return Arguments.parse(name, PARAMETERS);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    Text.printable(name + ": " + String.valueOf(e.getMessage()).replaceFirst("\\bgame ", "")), e);
        }
    }

    /** Plays at random, and keeps the first observations of each episode. */
    private record Recorder(List<List<float[]>> episodes) implements Policy {
        @Override
        public Actor begin(int player, int count) {
            while (episodes.size() < count) {
                episodes.add(new ArrayList<>());
            }
            Actor uniform = new UniformPolicy().begin(player, count);
            return decisions -> {
                for (int row = 0; row < decisions.count(); row++) {
                    List<float[]> seen = episodes.get(decisions.episode(row));
                    if (seen.size() < SAMPLE_OBSERVATIONS) {
                        seen.add(decisions.observation(row));
                    }
                }
                uniform.act(decisions);
            };
        }

        /** Episode after episode. A player who never moved gets one blank observation. */
        List<float[]> sample(int features) {
            List<float[]> seen = episodes.stream()
                    .flatMap(List::stream)
                    .limit(SAMPLE_OBSERVATIONS)
                    .toList();
            return seen.isEmpty() ? List.of(new float[features]) : seen;
        }
    }
}
