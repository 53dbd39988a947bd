package dev.gamescape.psro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.base.Workers;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.MetaSolver;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Solvers;
import dev.gamescape.solver.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A league on rock-paper-scissors, where a policy is its throw: 0 for rock, 1 for paper, 2 for scissors. */
class LeagueTest {
    private static final Matrix RULES =
            Matrix.of(new double[] {0, -1, 1}, new double[] {1, 0, -1}, new double[] {-1, 1, 0});
    private static final MetaSolver NASH = Solvers.NASH;

    private final List<OracleRequest<Integer>> requests = new ArrayList<>();

    private double minColdLength;
    private int newWeights;

    /** Its main learner stays at rock, and its exploiters throw what {@code exploiter} gives. */
    private Psro<Integer> league(boolean shared, Function<OracleRequest<Integer>, Integer> exploiter) {
        Oracle<Integer> oracle = new Oracle<>() {
            @Override
            public Integer initial(int player, long seed) {
                return newWeights;
            }

            @Override
            public Response<Integer> respond(OracleRequest<Integer> request) {
                requests.add(request);
                return request.effort().role() == Role.EXPLOITER
                        ? Response.of(exploiter.apply(request))
                        : new Response<>(0, shared ? List.of() : List.of(0), 0, 0, null, null, List.of());
            }
        };
        PayoffEvaluator<Integer> rules = (policies, seed) -> PayoffEstimate.exactly(
                new double[] {RULES.get(policies.get(0), policies.get(1)), RULES.get(policies.get(1), policies.get(0))
                });
        Method<Integer> method = new Method<>(
                oracle,
                NASH,
                new League<>(0.8, 0.5, minColdLength),
                (player, at, gain) -> Bonus.NONE,
                new LeagueMixture<>(NASH));
        Psro<Integer> loop =
                new Psro<>(method, MetaGame.empty(2, shared), episodes -> rules, TableBudget.EXACT, 0, new Workers(1));
        loop.step(9);
        return loop;
    }

    private static int bestResponse(OracleRequest<Integer> request) {
        Mixture<Integer> opponents = request.opponents();
        double[] thrown = new double[3];
        opponents
                .support()
                .forEach(member ->
                        thrown[opponents.policies().get(member)] += opponents.weights()[member]);
        return Vectors.argMax(RULES.against(thrown));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theGainOfABestResponseIsTheNashConvOfTheMixtureThatIsStored(boolean shared) {
        Psro<Integer> loop = league(shared, LeagueTest::bestResponse);
        Psro.Step<Integer> first = loop.step(9);

        assertThat(first.exploiterGain())
                .as("paper wins 1 from rock in each seat")
                .contains(2.0);
        assertThat(loop.metaGame().members(0))
                .extracting(Member::name)
                .containsExactly("initial-0", "main-1", "exploiter-2");
        assertThat(first.iteration().mixture().strategy(0)[2]).isZero();
        assertThat(first.iteration().metaStrategy().strategy(0)[2]).isEqualTo(1);
    }

    @Test
    void exploitersJoinTheMixtureWhereTheMainLearnerLeavesAWeakness() {
        Psro<Integer> loop = league(true, LeagueTest::bestResponse);
        loop.step(9);
        loop.step(9);

        assertThat(loop.step(9).exploiterGain().orElseThrow())
                .as("rock, paper and scissors evenly")
                .isCloseTo(0, within(1e-9));
    }

    /** The exploiter's 100 episodes have a variance of 4, so each seat's gain has an error of 0.2. */
    @ParameterizedTest
    @CsvSource({"true, 0.4", "false, 0.28284271"})
    void theGainHasTheStandardErrorOfItsEpisodes(boolean shared, double error) {
        PayoffEvaluator<Integer> noisy =
                (policies, seed) -> new PayoffEstimate(100, 0, new double[2], new double[] {4, 4}, null);
        List<Entrant<Integer>> members = Stream.of(Role.MAIN, Role.EXPLOITER)
                .flatMap(role -> IntStream.range(0, shared ? 1 : 2).mapToObj(player -> new Entrant<>(player, 0, role)))
                .toList();
        MetaGame<Integer> empty = MetaGame.empty(2, shared);
        MetaGame<Integer> metaGame = empty.grownBy(List.of(empty.play(members, noisy, 0, new Workers(1))));
        double[] main = {1};
        double[] padded = {1, 0};

        assertThat(ExploiterGain.of(metaGame, List.of(Profile.of(main, main), Profile.of(padded, padded)), 1)
                        .orElseThrow()
                        .error())
                .isCloseTo(error, within(1e-8));
    }

    /** Rock draws with rock, so this exploiter wins nothing, though the table has no reason to leave it out. */
    @Test
    void theMainLearnerMeetsNoExploiterThatWonNothing() {
        Psro<Integer> loop = league(true, request -> 0);
        loop.step(9);
        loop.step(9);

        assertThat(requests.get(2).opponents().weights()[2]).isZero();
    }

    @Test
    void anExploiterThatEndsBelowItsStartGivesWayToIt() {
        Psro<Integer> loop = league(true, request -> 2);

        assertThat(loop.step(9).exploiterGain()).as("scissors would lose 2").contains(0.0);
        assertThat(loop.metaGame().populations().get(0)).containsExactly(0, 0, 0);
    }

    /** The first exploiter has half of an iteration. */
    @ParameterizedTest
    @CsvSource({"0.4, 2", "0.6, 0"})
    void anExploiterStartsFromNewWeightsOnlyWithTimeToLearn(double needed, int start) {
        minColdLength = needed;
        Psro<Integer> loop = league(true, request -> 1);
        newWeights = 2;
        loop.step(9);

        assertThat(requests.get(1).start()).isEqualTo(start);
    }

    /**
     * Rock, rock and paper have entries with a standard deviation of 2/3. Paper wins 1 more than rock against any of
     * them, and the later rock has the prior (2/3)².
     */
    @Test
    void theLastMixtureIsBroadOnlyWhereExploitersWinMuch() {
        MetaSolver logit = new Settings(List.of(Assignment.parse("meta.solver=logit"))).solver();
        MixtureRule<Integer> usual = new LeagueMixture<>(logit);
        List<Profile> mixtures = List.of(
                Profile.of(new double[] {1}, new double[] {1}),
                Profile.of(new double[] {0, 1, 0}, new double[] {0, 1, 0}));
        Psro<Integer> exploited = league(true, request -> 1);
        exploited.step(9);
        Psro<Integer> unbeaten = league(true, request -> 0);
        unbeaten.step(9);

        double[] weights = usual.forLastIteration(exploited.metaGame(), mixtures)
                .choose(exploited.metaGame(), List.of())
                .mixture()
                .strategy(0);

        assertThat(weights[1] / weights[2]).isCloseTo(4.0 / 9 * Math.exp(-1 / (0.4 * 2 / 3)), within(1e-4));
        assertThat(usual.forLastIteration(unbeaten.metaGame(), mixtures)).isEqualTo(usual);
    }

    @Test
    void theExploitersGainDecidesHowTheTrainingIsSplit() {
        Psro<Integer> exploited = league(true, request -> 1);
        exploited.step(9);
        exploited.step(9);
        Psro<Integer> unbeaten = league(true, request -> 2);
        unbeaten.step(9);
        unbeaten.step(9);

        assertThat(List.of(requests.get(2), requests.get(3), requests.get(6), requests.get(7)))
                .extracting(request -> request.effort().length())
                .containsExactly(0.5, 0.5, 0.9, 0.1);
    }

    @Test
    void theMainLearnerResumesFromItsOwnCheckpointAndMeetsMostThoseThatBeatIt() {
        Psro<Integer> loop = league(true, request -> 1);
        loop.step(9);
        loop.step(9);

        assertThat(requests.get(2).selfPlay().starts()).containsExactly(1);
        assertThat(requests.get(2).opponents().weights()[2]).isGreaterThan(0.8);
        assertThat(requests.get(2).opponents().weights()[0]).isPositive();
    }
}
