package dev.gamescape.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.base.Workers;
import dev.gamescape.engine.Backend;
import dev.gamescape.episode.RulesSource;
import dev.gamescape.game.Game;
import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import dev.gamescape.policy.Architecture;
import dev.gamescape.policy.NeuralPolicy;
import dev.gamescape.simulation.BatchedSimulator;
import dev.gamescape.simulation.PayoffEstimate;
import dev.gamescape.simulation.Simulator;
import dev.gamescape.tree.Sequential;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the {@link Game} and {@link State} contracts promise, checked by seeded random play on every built-in game. */
class ConformanceTest {
    private static final int EPISODES = 300;

    static Stream<String> games() {
        return Stream.concat(
                        Games.ALL.stream().map(GameType::name),
                        Stream.of(
                                "blotto(coins=4,fields=5)",
                                "liars-dice(dice=2,sides=3)",
                                "goofspiel(cards=13)",
                                "random(size=4,sum=general,symmetric=true)"))
                .filter(name -> Games.open(name).rules().isPresent());
    }

    static Stream<String> symmetricGames() {
        return games().filter(name -> rules(name).isSymmetric());
    }

    private static Game rules(String specification) {
        return Games.open(specification).rules().orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("games")
    void itsNameGivesTheSameGame(String specification) {
        Game game = rules(specification);
        assertThat(rules(game.name()).name()).isEqualTo(game.name());
        assertThat(IntStream.range(0, game.actionCount()).mapToObj(game::actionName))
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @MethodSource("games")
    void everyStateKeepsTheContract(String specification) {
        Game game = rules(specification);
        Map<String, String> viewOfName = new HashMap<>();
        Map<String, String> nameOfObservation = new HashMap<>();
        Random random = new Random(1);
        for (int episode = 0; episode < EPISODES; episode++) {
            Sequential play = new Sequential(game.newState());
            String[] ownPast = {"", ""};
            for (int moves = 0; play.mover() != Sequential.NOBODY; moves++) {
                assertThat(moves).isLessThan(1000);
                int player = play.mover();
                int action = pick(play, random);
                if (player != Sequential.CHANCE) {
                    String name = player + ":" + play.state().informationState(player);
                    String observation = player + Arrays.toString(play.state().observation(player));
                    String view = observation + Arrays.toString(play.state().legalActions(player)) + ownPast[player];
                    assertThat(play.state().observation(player)).hasSize(game.observationSize());
                    assertThat(play.state().legalActions(player)).hasSize(game.actionCount());
                    assertThat(viewOfName.computeIfAbsent(name, first -> view))
                            .as("an information state has one observation, one mask and one past")
                            .isEqualTo(view);
                    assertThat(nameOfObservation.computeIfAbsent(observation, first -> name))
                            .as("an observation tells information states apart")
                            .isEqualTo(name);
                    ownPast[player] += name + ">" + action;
                }
                play.apply(action);
            }
            assertThat(play.state().payoff(0)).isFinite();
            assertThat(play.state().payoff(0) + play.state().payoff(1) == 0 || !game.isZeroSum())
                    .isTrue();
        }
    }

    @ParameterizedTest
    @MethodSource("games")
    void aCopyGoesOnAloneAndEndsAlike(String specification) {
        Game game = rules(specification);
        for (int seed = 0; seed < EPISODES; seed++) {
            Sequential play = new Sequential(game.newState());
            Random random = new Random(seed);
            while (play.mover() != Sequential.NOBODY
                    && (play.state().turn() == Turn.BOTH ? play.mover() == 1 : random.nextInt(4) > 0)) {
                play.apply(pick(play, random));
            }
            State copy = play.state().copy();
            assertThat(finish(copy, seed)).isEqualTo(finish(play.state(), seed));
        }
    }

    @ParameterizedTest
    @MethodSource("symmetricGames")
    void seatsAreAlikeWhereTheGameSaysSo(String specification) {
        Game game = rules(specification);
        Architecture shape = new Architecture(game.observationSize(), List.of(8), game.actionCount());
        NeuralPolicy one = NeuralPolicy.random(shape, 1).softened(2000);
        NeuralPolicy other = NeuralPolicy.random(shape, 2).softened(2000);
        try (Workers workers = new Workers(2)) {
            Simulator simulator = new BatchedSimulator(new RulesSource(game, workers), Backend.cpu(), workers);
            PayoffEstimate asFirst = simulator.match(one, other, 20_000, 3);
            PayoffEstimate asSecond = simulator.match(other, one, 20_000, 4).mirrored();
            double error = Math.sqrt((asFirst.variance()[0] + asSecond.variance()[0]) / 20_000);
            assertThat(asFirst.mean()[0]).isCloseTo(asSecond.mean()[0], within(4 * error));
        }
    }

    /** Plays on at random, and returns all that happened. */
    private static String finish(State state, long seed) {
        Sequential play = new Sequential(state);
        Random random = new Random(seed);
        StringBuilder story = new StringBuilder();
        while (play.mover() != Sequential.NOBODY) {
            story.append(play.mover() == Sequential.CHANCE ? "chance" : state.informationState(play.mover()));
            play.apply(pick(play, random));
        }
        return story + " pays " + state.payoff(0);
    }

    private static int pick(Sequential play, Random random) {
        int[] choices;
        if (play.mover() == Sequential.CHANCE) {
            double[] chances = play.state().chanceProbabilities();
            assertThat(Arrays.stream(chances).sum()).isCloseTo(1, within(1e-12));
            assertThat(Arrays.stream(chances).min().orElseThrow()).isNotNegative();
            choices = IntStream.range(0, chances.length)
                    .filter(i -> chances[i] > 0)
                    .toArray();
        } else {
            boolean[] legal = play.state().legalActions(play.mover());
            choices = IntStream.range(0, legal.length).filter(i -> legal[i]).toArray();
        }
        assertThat(choices).isNotEmpty();
        return choices[random.nextInt(choices.length)];
    }
}
