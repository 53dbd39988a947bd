package dev.gamescape.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.env.builtin.Board;
import dev.gamescape.env.builtin.PhantomGame;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.psro.Mixture;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are published ones, or come from visiting every history of a smaller board. */
@Tag("slow")
class PhantomEvaluatorTest {
    private final Workers workers = new Workers(2);

    @AfterEach
    void stop() {
        workers.close();
    }

    private static PhantomGame game(String kind, int rows, int columns, boolean abrupt) {
        return new PhantomGame(
                kind, kind.equals("hex") ? Board.hex(rows, columns) : Board.ticTacToe(rows, columns), abrupt);
    }

    /** Weighs each legal action by a random number to this power, which is a function of the observation. */
    private static BatchPolicy policy(long seed, int power) {
        return observations -> {
            int actions = observations.actions();
            float[] probabilities = new float[observations.rows() * actions];
            for (int row = 0; row < observations.rows(); row++) {
                long key = power == 0 ? 0 : Seeds.derive(seed, Arrays.toString(observations.observation(row)));
                boolean[] legal = observations.legalActions(row);
                double[] weights = Vectors.normalised(Vectors.of(
                        actions,
                        action -> legal[action] ? Math.pow(Seeds.uniform(Seeds.derive(key, action)), power) : 0));
                for (int action = 0; action < actions; action++) {
                    probabilities[row * actions + action] = (float) weights[action];
                }
            }
            return probabilities;
        };
    }

    private static List<Mixture<BatchPolicy>> mixtures(long seed) {
        return List.of(
                new Mixture<>(List.of(policy(seed, 1), policy(seed + 1, 4), policy(0, 0)), new double[] {0.3, 0.7, 0}),
                new Mixture<>(List.of(policy(seed + 2, 6), policy(seed + 3, 2)), new double[] {0.9, 0.1}));
    }

    private static List<Mixture<BatchPolicy>> uniform() {
        return List.of(Mixture.of(policy(0, 0)), Mixture.of(policy(0, 0)));
    }

    private static LinearEvaluator<BatchPolicy> bruteForce(GameTree tree) {
        LinearGame linear = new SequenceForm(tree);
        return new LinearEvaluator<>(linear, (policy, player) -> {
            float[] table = policy.probabilities(tree.informationStates(player).observations());
            return linear.space(player).plan(move -> table[move]);
        });
    }

    private PhantomEvaluator evaluator(PhantomGame game, double minReach) {
        return new PhantomEvaluator(game, minReach, workers, EvaluationProgress.SILENT);
    }

    @ParameterizedTest
    @CsvSource({
        "ttt, false, 3683314,  2307355",
        "hex, false, 3720850,  2352067",
        "ttt, true,  14482810, 8827459",
        "hex, true,  16497034, 10828243"
    })
    void theInformationStatesAreAsManyAsPublished(String kind, boolean abrupt, int first, int second) {
        PhantomGame game = game(kind, 3, 3, abrupt);

        assertThat(new PhantomTreeplex(game, 0).informationStates()).isEqualTo(first);
        assertThat(new PhantomTreeplex(game, 1).informationStates()).isEqualTo(second);
    }

    @ParameterizedTest
    @CsvSource({"ttt, 0.953125, 0.624339", "hex, 1, 0.832804"})
    void bestResponsesToUniformPlayEarnTheKnownValues(String kind, double first, double second) {
        Exploitability measured = evaluator(game(kind, 3, 3, false), 1e-9)
                .exploitability(uniform())
                .exploitability();

        assertThat(measured.bestResponseValues()).containsExactly(new double[] {first, second}, within(1e-6));
    }

    @Test
    @EnabledIfSystemProperty(named = "abrupt", matches = "true", disabledReason = "takes minutes")
    void bestResponsesToUniformPlayEarnTheKnownValuesInAbruptDarkHex() {
        Exploitability measured = evaluator(game("hex", 3, 3, true), 1e-9)
                .exploitability(uniform())
                .exploitability();

        assertThat(measured.bestResponseValues()).containsExactly(new double[] {0.908030, 0.617179}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"ttt, 2, 3, false", "ttt, 2, 3, true", "hex, 3, 2, false", "hex, 3, 2, true", "hex, 2, 3, true"})
    void aSmallBoardHasTheValuesOfItsTree(String kind, int rows, int columns, boolean abrupt) {
        PhantomGame game = game(kind, rows, columns, abrupt);
        GameTree tree = GameTree.compile(game).orElseThrow();
        LinearEvaluator<BatchPolicy> bruteForce = bruteForce(tree);
        List<Mixture<BatchPolicy>> own = mixtures(1);
        Exploitability expected = bruteForce.exploitability(own);

        PhantomEvaluator.Result result = evaluator(game, 0).exploitability(own);

        assertThat(result.exploitability().values()).containsExactly(expected.values(), within(1e-12));
        assertThat(result.exploitability().bestResponseValues())
                .containsExactly(expected.bestResponseValues(), within(1e-12));
        assertThat(result.errorBound()).isLessThan(1e-12);
        for (int player = 0; player < 2; player++) {
            assertThat(new PhantomTreeplex(game, player).informationStates())
                    .isEqualTo(tree.informationStates(player).size());
        }
    }

    @Test
    void aMatchHasTheValuesOfItsTree() {
        PhantomGame game = game("hex", 2, 3, false);
        LinearEvaluator<BatchPolicy> bruteForce =
                bruteForce(GameTree.compile(game).orElseThrow());
        List<Mixture<BatchPolicy>> own = mixtures(1);

        for (List<Mixture<BatchPolicy>> other : Arrays.asList(mixtures(10), null)) {
            List<Mixture<BatchPolicy>> played = other == null ? uniform() : other;
            double[] expected = {
                bruteForce.exploitability(List.of(own.get(0), played.get(1))).values()[0],
                bruteForce.exploitability(List.of(played.get(0), own.get(1))).values()[1]
            };
            assertThat(evaluator(game, 0).valuesAgainst(own, other)).containsExactly(expected, within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource({"1e-4, 0.05", "1e-3, 0.5", "1e-2, 4"})
    void pruningChangesNashConvByNoMoreThanItsBound(double minReach, double maxBound) {
        PhantomGame game = game("hex", 3, 2, true);
        double exact =
                evaluator(game, 0).exploitability(mixtures(1)).exploitability().nashConv();

        PhantomEvaluator.Result pruned = evaluator(game, minReach).exploitability(mixtures(1));

        assertThat(Math.abs(pruned.exploitability().nashConv() - exact)).isBetween(1e-12, pruned.errorBound());
        assertThat(pruned.errorBound()).isLessThan(maxBound);
    }

    @Test
    void theNumberOfThreadsChangesNoBit() {
        PhantomGame game = game("ttt", 2, 3, true);
        try (Workers one = new Workers(1)) {
            assertThat(new PhantomEvaluator(game, 1e-6, one, EvaluationProgress.SILENT).exploitability(mixtures(1)))
                    .usingRecursiveComparison()
                    .isEqualTo(evaluator(game, 1e-6).exploitability(mixtures(1)));
        }
    }

    @Test
    void aCancelledEvaluationStopsWithinABatch() {
        AtomicInteger calls = new AtomicInteger();
        Mixture<BatchPolicy> cancelling = Mixture.of(observations -> {
            calls.incrementAndGet();
            workers.cancel();
            return policy(0, 0).probabilities(observations);
        });

        assertThatThrownBy(() -> evaluator(game("ttt", 2, 3, false), 0).exploitability(List.of(cancelling, cancelling)))
                .isInstanceOf(CancellationException.class);
        assertThat(calls).hasValueBetween(1, 2);
    }
}
