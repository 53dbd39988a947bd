package dev.gamescape.psro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.base.Workers;
import dev.gamescape.oracle.Diagnostics;
import dev.gamescape.oracle.Oracle;
import dev.gamescape.oracle.Request;
import dev.gamescape.oracle.Response;
import dev.gamescape.simulation.PayoffEstimate;
import dev.gamescape.solver.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The loop on rock, paper and scissors, where a policy is one of the numbers 0, 1 and 2. */
class PsroTest {
    private static final Matrix RULES = Matrix.of(new double[][] {{0, -1, 1}, {1, 0, -1}, {-1, 1, 0}});

    /** Starts from rock, and answers the newest opponent with what beats it. */
    private static final Oracle<Integer> NEXT = new Oracle<>() {
        @Override
        public Integer initial(int player, long seed) {
            return 0;
        }

        @Override
        public Response<Integer> respond(Request<Integer> request) {
            return new Response<>(request.opponents().policies().size() % 3, 0, new Diagnostics(0, 0, 0, 0));
        }
    };

    private final Workers workers = new Workers(1);
    private final List<String> matches = new ArrayList<>();

    private Psro<Integer> loop(boolean shared, double averaging) {
        Referee<Integer> referee = (first, second, seed) -> {
            matches.add(first + "v" + second);
            double payoff = RULES.get(first, second);
            return new PayoffEstimate(10, new double[] {payoff, -payoff}, new double[] {first, second});
        };
        return new Psro<>(NEXT, referee, shared, averaging, 0, workers);
    }

    @Test
    void onlyTheNewRowAndColumnArePlayed() {
        Psro<Integer> loop = loop(false, 0);
        loop.step();
        loop.step();
        matches.clear();
        Iteration<Integer> third = loop.step().iteration();
        assertThat(matches).containsExactlyInAnyOrder("0v2", "1v2", "2v0", "2v1", "2v2");
        assertThat(third.growth().episodes()).isEqualTo(50);
        assertThat(loop.metaGame().entry(1, 2).variance()).containsExactly(1, 2);
        assertThat(third.mixture().second()).containsExactly(new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0}, within(1e-12));
    }

    @Test
    void aSharedPopulationPlaysEachPairOnce() {
        Psro<Integer> loop = loop(true, 0);
        IntStream.range(0, 3).forEach(iteration -> loop.step());
        assertThat(matches).containsExactly("0v0", "1v0", "1v1", "2v0", "2v1", "2v2");
        assertThat(loop.metaGame().population(1)).containsExactly(0, 1, 2);
        assertThat(loop.metaGame().payoffs(1).toArray()).containsExactly(RULES.toArray(), within(0.0));
    }

    @Test
    void theMixtureIsTheMeanOfTheLatestSolutions() {
        Psro<Integer> loop = loop(false, 0.6);
        loop.step();
        loop.step();
        // The last two of three solutions are pure paper and the uniform mix.
        assertThat(loop.step().iteration().mixture().first())
                .containsExactly(new double[] {1 / 6.0, 4 / 6.0, 1 / 6.0}, within(1e-12));
    }
}
