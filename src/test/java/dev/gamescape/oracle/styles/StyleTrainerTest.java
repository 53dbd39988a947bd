package dev.gamescape.oracle.styles;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.base.Json;
import dev.gamescape.base.Workers;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Networks;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class StyleTrainerTest {
    private static final Doors THREE_DOORS = new Doors(ActionSpace.discrete(3), false);

    private static StyleSettings settings(int count, double margin, StyleObjective objective) {
        return new StyleSettings(count, margin, objective, 1, 1, 0, true, List.of());
    }

    private static List<NeuralPolicy> trained(Doors game, NeuralPolicy start, StyleSettings settings, int rounds) {
        try (Workers workers = new Workers(1);
                Tensors tensors = Backend.cpu().open()) {
            Arena arena = game.arena(start, workers);
            StyleTrainer trainer =
                    new StyleTrainer(tensors, arena, settings, StyleTrainer.State.initial(arena, settings), List.of());
            IntStream.range(0, rounds).forEach(round -> trainer.round(0));
            return trainer.styles().get(0).stream()
                    .map(NeuralPolicy.class::cast)
                    .toList();
        }
    }

    private static double[] doors(NeuralPolicy style, int pick) {
        boolean[] legal = new boolean[style.architecture().actions().maskSize()];
        Arrays.fill(legal, true);
        return Networks.distribution(style, Doors.observationAt(pick), legal);
    }

    /** The total variation between two styles' choices at a pick. */
    private static double distance(List<NeuralPolicy> pair, int pick) {
        double[] one = doors(pair.get(0), pick);
        double[] other = doors(pair.get(1), pick);
        return Vectors.sum(Vectors.of(one.length, door -> Math.abs(one[door] - other[door]))) / 2;
    }

    private static double meanDistance(List<NeuralPolicy> pair) {
        return IntStream.range(0, Doors.PICKS)
                .mapToDouble(pick -> distance(pair, pick))
                .average()
                .orElseThrow();
    }

    /** The exact payoff. */
    private static double value(NeuralPolicy style) {
        int costly = style.architecture().actions().maskSize() - 1;
        return -IntStream.range(0, Doors.PICKS)
                .mapToDouble(pick -> doors(style, pick)[costly])
                .sum();
    }

    @Test
    void copiesComeToDifferOnlyWithTheDiversityTerm() {
        NeuralPolicy start = THREE_DOORS.network(false);
        assertThat(meanDistance(trained(THREE_DOORS, start, settings(2, 0.1, StyleObjective.CARDINALITY), 60)))
                .isGreaterThan(0.4);
        assertThat(meanDistance(trained(THREE_DOORS, start, settings(2, 0.1, StyleObjective.NONE), 60)))
                .isLessThan(0.1);
    }

    @Test
    void aGamesOwnFeaturesTakeThePlaceOfTheActions() {
        Doors game = new Doors(ActionSpace.discrete(3), true);
        List<NeuralPolicy> pair = trained(game, game.network(false), settings(2, 0.1, StyleObjective.CARDINALITY), 60);
        assertThat(distance(pair, Doors.PICKS - 1)).isGreaterThan(0.6);
        assertThat(distance(pair, 0)).isLessThan(distance(pair, Doors.PICKS - 1) / 2);
    }

    private static List<NeuralPolicy> wishing(Doors game, Wish.Kind kind, String name) {
        StyleSettings settings = settings(2, 0.1, StyleObjective.NONE);
        try (Workers workers = new Workers(1)) {
            Arena arena = game.arena(game.network(false), workers);
            List<GameScale> scales = StyleTrainer.State.initial(arena, settings).scales();
            settings = settings.with(Wishes.resolve(arena, List.of(new Wish.Request(kind, name)), scales, 1));
        }
        return trained(game, game.network(false), settings, 30);
    }

    /** The first two doors cost nothing, so without a wish they stay equally likely. */
    @Test
    void stylesLeanAsTheyAreAsked() {
        assertThat(wishing(THREE_DOORS, Wish.Kind.LESS, "1"))
                .allSatisfy(style -> assertThat(doors(style, 1)[0]).isGreaterThan(2 * doors(style, 1)[1]));
        assertThat(wishing(new Doors(ActionSpace.discrete(3), true), Wish.Kind.MORE, "last door"))
                .allSatisfy(style -> assertThat(doors(style, 3)[1]).isGreaterThan(2 * doors(style, 3)[0]));
    }

    /** With two doors, the only way to differ is to pay. */
    @Test
    void theMultiplierHoldsAStyleThatWouldPayToDiffer() {
        Doors game = new Doors(ActionSpace.discrete(2), false);
        NeuralPolicy careful = game.network(false);
        float[] parameters = careful.parameters();
        parameters[parameters.length - 3] += 3;
        NeuralPolicy start = new NeuralPolicy(careful.architecture(), parameters);
        ToDoubleFunction<Double> worstShortfall = margin -> value(start)
                - trained(game, start, settings(3, margin, StyleObjective.CARDINALITY), 80).stream()
                        .mapToDouble(StyleTrainerTest::value)
                        .min()
                        .orElseThrow();
        assertThat(worstShortfall.applyAsDouble(10.0)).isGreaterThan(0.4);
        assertThat(worstShortfall.applyAsDouble(0.1)).isLessThan(0.1);
    }

    static Stream<Arguments> spaces() {
        return Stream.of(
                Arguments.of(ActionSpace.discrete(3), false, true),
                Arguments.of(ActionSpace.multiDiscrete(3, 2), true, false),
                Arguments.of(ActionSpace.box(new float[] {-1}, new float[] {1}), false, false));
    }

    @ParameterizedTest
    @MethodSource("spaces")
    void aStoredTrainerGoesOnAsIfUnbrokenOnAnyThreads(ActionSpace actions, boolean recurrent, boolean names) {
        Doors game = new Doors(actions, names);
        NeuralPolicy start = game.network(recurrent);
        // Segments of 300 steps cut the episodes in the middle.
        StyleSettings settings = new StyleSettings(2, 0.1, StyleObjective.CARDINALITY, 1, 0.99, 300, true, List.of());
        List<NeuralPolicy> unbroken = trained(game, start, settings, 4);
        try (Workers workers = new Workers(2);
                Tensors tensors = Backend.cpu().open()) {
            Arena arena = game.arena(start, workers);
            StyleTrainer first =
                    new StyleTrainer(tensors, arena, settings, StyleTrainer.State.initial(arena, settings), List.of());
            first.round(0);
            first.round(0);
            byte[] stored = Json.compact(first.state()).getBytes(StandardCharsets.UTF_8);
            StyleTrainer second = new StyleTrainer(
                    tensors, arena, settings, Json.read(stored, StyleTrainer.State.class), first.learners());
            second.round(0);
            second.round(0);
            for (int style = 0; style < 2; style++) {
                assertThat(((NeuralPolicy) second.styles().get(0).get(style)).parameters())
                        .isEqualTo(unbroken.get(style).parameters())
                        .isNotEqualTo(start.parameters());
            }
        }
    }
}
