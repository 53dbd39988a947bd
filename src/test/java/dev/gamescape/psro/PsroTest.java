package dev.gamescape.psro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.base.Workers;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Solvers;
import dev.gamescape.solver.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The loop on rock, paper and scissors, where policy n plays n modulo 3. */
class PsroTest {
    private static final Matrix RULES = Matrix.of(new double[][] {{0, -1, 1}, {1, 0, -1}, {-1, 1, 0}});

    private final Workers workers = new Workers(1);
    private final List<String> matches = new ArrayList<>();
    private final List<OracleRequest<Integer>> requests = new ArrayList<>();

    /** Starts from rock, and then gives the next number, whoever the opponents are. */
    private final Oracle<Integer> counting = new Oracle<>() {
        @Override
        public Integer initial(int player, long seed) {
            return 0;
        }

        @Override
        public Response<Integer> respond(OracleRequest<Integer> request) {
            requests.add(request);
            return Response.of(request.opponents().policies().size());
        }
    };

    private Psro<Integer> loop(boolean shared, double averaging, Curriculum<Integer> curriculum) {
        PayoffEvaluator<Integer> payoffEvaluator = (policies, seed) -> {
            matches.add(policies.get(0) + "v" + policies.get(1));
            double payoff = RULES.get(policies.get(0) % 3, policies.get(1) % 3);
            return new PayoffEstimate(
                    10, 0, new double[] {payoff, -payoff}, new double[] {policies.get(0), policies.get(1)}, null);
        };
        Method<Integer> method = new Method<>(
                counting, Solvers.NASH, curriculum, (player, at, gain) -> Bonus.NONE, MixtureRule.averaging(averaging));
        return new Psro<>(
                method, MetaGame.empty(2, shared), episodes -> payoffEvaluator, TableBudget.EXACT, 0, workers);
    }

    /** A loop after iterations 0 and 1. */
    private Psro<Integer> begun(boolean shared, double averaging, Opponents opponents) {
        Psro<Integer> loop = loop(shared, averaging, new ResponseCurriculum<>(player -> opponents));
        loop.step(9);
        loop.step(9);
        return loop;
    }

    @Test
    void onlyTheNewRowAndColumnArePlayed() {
        Psro<Integer> loop = begun(false, 0, Opponents.metaStrategy());
        matches.clear();
        Iteration<Integer> third = loop.step(9).iteration();
        assertThat(matches).containsExactlyInAnyOrder("0v2", "1v2", "2v0", "2v1", "2v2");
        assertThat(third.growth().entries().stream()
                        .mapToInt(entry -> entry.estimate().count())
                        .sum())
                .isEqualTo(50);
        assertThat(loop.metaGame().entry(1, 2).variance()).containsExactly(1, 2);
        assertThat(third.mixture().strategy(1)).containsExactly(Vectors.uniform(3), within(1e-12));
    }

    @Test
    void aSharedPopulationPlaysEachPairOnce() {
        Psro<Integer> loop = begun(true, 0, Opponents.metaStrategy());
        loop.step(9);
        assertThat(matches).containsExactly("0v0", "1v0", "1v1", "2v0", "2v1", "2v2");
        assertThat(loop.metaGame().populations().get(1)).containsExactly(0, 1, 2);
        assertThat(loop.metaGame().table().matrix(1).toArray()).containsExactly(RULES.toArray(), within(0.0));
    }

    @Test
    void theMixtureIsTheMeanOfTheLatestSolutions() {
        // The last two of three solutions are pure paper and the uniform mix.
        assertThat(begun(false, 0.6, Opponents.metaStrategy())
                        .step(9)
                        .iteration()
                        .mixture()
                        .strategy(0))
                .containsExactly(new double[] {1 / 6.0, 4 / 6.0, 1 / 6.0}, within(1e-12));
    }

    @Test
    void selfPlayGoesOnFromTheNewestPolicyAgainstTheNewest() {
        Psro<Integer> loop = begun(true, 0, Opponents.newest());
        loop.step(9);
        loop.step(9);
        assertThat(requests.get(2).start()).isEqualTo(2);
        assertThat(requests.get(2).opponents().weights()).containsExactly(0, 0, 1);
    }

    @Test
    void rectifiedLearnersMeetOnlyThoseThatTheyBeatOrTieWithinTheBudget() {
        Psro<Integer> loop = begun(false, 0, Opponents.rectified(0));
        loop.step(9);
        requests.clear();
        loop.step(5);
        assertThat(requests).extracting(OracleRequest::player).containsExactly(0, 1, 0, 1, 0);
        assertThat(requests.stream().filter(request -> request.player() == 0).map(OracleRequest::start))
                .containsExactlyInAnyOrder(0, 1, 2);
        for (OracleRequest<Integer> request : requests) {
            int stronger = (request.start() + 1) % 3;
            assertThat(request.opponents().weights())
                    .containsExactly(Vectors.of(3, other -> other == stronger ? 0 : 0.5), within(1e-12));
        }
    }

    @Test
    void aPipelineFreezesItsLowestLearnerOnlyOnceThatStopsImproving() {
        Psro<Integer> loop = loop(true, 0, new Pipeline<>(2, 0.01));
        loop.step(9);

        Iteration<Integer> improving = loop.step(9).iteration();
        assertThat(improving.growth().members()).isEmpty();
        assertThat(improving.learners()).extracting(Entrant::policy).containsExactly(1);

        Iteration<Integer> settled = loop.step(9).iteration();
        assertThat(requests.get(2).opponents().policies())
                .as("the frozen policy and the learner below")
                .containsExactly(0, 1);
        assertThat(requests.get(2).opponents().weights()).containsExactly(0, 1);
        assertThat(loop.metaGame().populations().get(0)).containsExactly(0, 1);
        assertThat(settled.learners()).extracting(Entrant::policy).containsExactly(2);
    }
}
