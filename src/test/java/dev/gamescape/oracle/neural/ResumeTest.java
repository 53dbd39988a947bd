package dev.gamescape.oracle.neural;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.base.Json;
import dev.gamescape.base.Workers;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.Safetensors;
import dev.gamescape.psro.Bonus;
import dev.gamescape.psro.Effort;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.OracleResult;
import dev.gamescape.psro.Response;
import dev.gamescape.psro.Role;
import dev.gamescape.psro.SelfPlay;
import dev.gamescape.psro.diversity.BuiltInMeasure;
import dev.gamescape.psro.diversity.DiversitySettings;
import dev.gamescape.rl.ppo.JointCritic;
import dev.gamescape.rl.ppo.PpoSettings;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.testing.Networks;
import dev.gamescape.testing.Noise;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class ResumeTest {
    private static ResponseSettings settings(boolean overlaps, Architecture... critics) {
        return new ResponseSettings(
                new ResponseSettings.Sampling(5, 8, 30, 2, overlaps),
                new Schedule(true, 0.01, 0.1, 0.5, 4),
                1,
                new PpoSettings(
                        new PpoSettings.Discount(0.9, 0.8),
                        new PpoSettings.Objective(0.2, 0.5, 0.1),
                        new PpoSettings.Optimisation(2, 2, 0.5)),
                new ResponseSettings.Continuation(true, 0.6),
                List.of(critics));
    }

    @ParameterizedTest
    @MethodSource("dev.gamescape.testing.Networks#all")
    void learnersInSelfPlayResumeBitForBitFromJsonOnOtherThreads(Architecture architecture) {
        assertThat(resumed(architecture, true).parameters())
                .as("a lag changes the weights")
                .isNotEqualTo(resumed(architecture, false).parameters());
    }

    @Test
    void soDoesATeam() {
        Architecture architecture = new Architecture(5, List.of(6), 3);

        NeuralPolicy trained = resumed(
                architecture,
                workers -> new PpoOracle(
                        (player, seed) -> NeuralPolicy.random(architecture, seed),
                        settings(true),
                        player -> 0,
                        new BatchedSimulator(new Noise(architecture), Backend.cpu(), workers),
                        Backend.cpu(),
                        workers));

        assertThat(trained.parameters())
                .as("one network learns from both seats")
                .isNotEqualTo(resumed(architecture, true).parameters());
    }

    static Stream<Architecture> withDiscreteActions() {
        return Networks.all()
                .filter(network -> network.isPerceptron() && !network.actions().isContinuous());
    }

    @ParameterizedTest
    @MethodSource("withDiscreteActions")
    void soDoLearnersWithJointActionCriticsWhichTheirFilesKeep(Architecture architecture) {
        Architecture critic = JointCritic.architecture(architecture, architecture);

        NeuralPolicy trained = resumed(
                architecture,
                workers -> new PpoOracle(
                        (player, seed) -> NeuralPolicy.random(architecture, seed),
                        settings(true, critic, critic),
                        player -> player,
                        new BatchedSimulator(new Noise(architecture), Backend.cpu(), workers, 0, null, true, 0.1),
                        Backend.cpu(),
                        workers));

        assertThat(Safetensors.decode(Safetensors.encode(trained), architecture).critic())
                .hasSize(critic.parameters())
                .isEqualTo(trained.critic());
    }

    private static NeuralPolicy resumed(Architecture architecture, boolean overlaps) {
        return resumed(architecture, workers -> oracle(architecture, overlaps, workers));
    }

    private static NeuralPolicy resumed(Architecture architecture, Function<Workers, PpoOracle> oracle) {
        List<Policy> population = List.of(Networks.policy(architecture, 1), NeuralPolicy.random(architecture, 2));
        PayoffTable table = PayoffTable.zeroSum(Matrix.of(new double[] {0, 1}, new double[] {-2, 3}));
        Bonus diverse = new Bonus(new DiversitySettings(0.5, BuiltInMeasure.CARDINALITY, true, true, 0), 0);
        OracleRequest<Policy> request = new OracleRequest<>(
                0,
                2,
                List.of(population, population),
                table,
                Profile.uniform(table.grid()),
                null,
                diverse,
                new SelfPlay(0.5, List.of(1, 1)),
                new Effort(Role.MAIN, 1),
                7);
        try (Workers one = new Workers(1);
                Workers three = new Workers(3)) {
            Response<Policy> unbroken = oracle.apply(one).respond(request);
            OracleResult<Policy> result = oracle.apply(three).work(request, null, 0);
            int resumes = 0;
            for (; result.response() == null; resumes++) {
                byte[] stored = Json.compact(result.checkpoint()).getBytes(StandardCharsets.UTF_8);
                result = oracle.apply(three).work(request, Json.read(stored, LearnerCheckpoint.class), 0);
            }

            assertThat(resumes).isEqualTo(2);
            assertThat(contents(result.response())).isEqualTo(contents(unbroken));
            assertThat(unbroken.episodes()).isEqualTo(5 * 2 * 8);
            assertThat(unbroken.steps())
                    .isEqualTo(2L
                            * IntStream.of(32, 32, 16)
                                    .flatMap(count -> IntStream.range(0, count))
                                    .map(Noise::length)
                                    .sum());
            assertThat(((NeuralPolicy) unbroken.partners().get(0)).parameters())
                    .isNotEqualTo(((NeuralPolicy) population.get(1)).parameters());
            return (NeuralPolicy) unbroken.policy();
        }
    }

    /** A recursive comparison would take seconds over the weights. */
    private static String contents(Response<Policy> response) {
        return Json.compact(response.map(0, (policy, player) -> Safetensors.encode((NeuralPolicy) policy)));
    }

    private static PpoOracle oracle(Architecture architecture, boolean overlaps, Workers workers) {
        return new PpoOracle(
                (player, seed) -> NeuralPolicy.random(architecture, seed),
                settings(overlaps),
                player -> player,
                new BatchedSimulator(new Noise(architecture), Backend.cpu(), workers),
                Backend.cpu(),
                workers);
    }
}
