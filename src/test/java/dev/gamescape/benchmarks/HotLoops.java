package dev.gamescape.benchmarks;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.RulesSource;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.game.Game;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.oracle.neural.PpoOracle;
import dev.gamescape.oracle.neural.ResponseSettings;
import dev.gamescape.oracle.neural.Schedule;
import dev.gamescape.psro.Bonus;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.Response;
import dev.gamescape.psro.diversity.BuiltInMeasure;
import dev.gamescape.psro.diversity.DiversitySettings;
import dev.gamescape.rl.ppo.PpoSettings;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.rl.rollout.PolicyTables;
import dev.gamescape.rl.rollout.Simulator;
import dev.gamescape.rl.rollout.TreeSimulator;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The hot loops, on one thread. {@code benchmarks/jmh} runs them. */
@org.openjdk.jmh.annotations.State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class HotLoops {
    private static final int EPISODES = 2048;
    private static final int UPDATES = 10;
    private static final int POLICIES = 30;

    @Param({"leduc", "goofspiel(cards=13)"})
    public String game;

    private Workers workers;
    private Simulator simulator;
    private PpoOracle oracle;
    private List<Policy> policies;
    private OracleRequest<Policy> request;
    private long seed;

    @Setup
    public void setUp() {
        workers = new Workers(1);
        Backend backend = Backend.cpu();
        Game rules = Games.open(game).rules().orElseThrow();
        simulator = GameTree.compile(rules)
                .<Simulator>map(tree -> new TreeSimulator(new PolicyTables(tree, backend), workers))
                .orElseGet(() -> new BatchedSimulator(new RulesSource(rules, workers), backend, workers));
        Architecture shape = new Architecture(rules.observationSize(), List.of(64, 64), rules.actionCount());
        ResponseSettings settings = new ResponseSettings(
                new ResponseSettings.Sampling(UPDATES, EPISODES, 0, 1, false),
                new Schedule(false, 0.015, 0.3, 1, 1),
                0.3,
                new PpoSettings(
                        new PpoSettings.Discount(1, 0.5),
                        new PpoSettings.Objective(0.2, 0.2, 0),
                        new PpoSettings.Optimisation(2, 1, 0)));
        oracle = new PpoOracle(
                (player, first) -> NeuralPolicy.random(shape, first),
                settings,
                player -> player,
                simulator,
                backend,
                workers);
        policies = LongStream.range(0, POLICIES)
                .<Policy>mapToObj(number -> NeuralPolicy.random(shape, number))
                .toList();
        Random random = new Random(0);
        PayoffTable table = PayoffTable.zeroSum(new Matrix(POLICIES, POLICIES, (row, column) -> random.nextGaussian()));
        Bonus bonus = new Bonus(new DiversitySettings(0.03, BuiltInMeasure.CARDINALITY, true, false, 0), 0);
        request = new OracleRequest<>(
                0, 1, List.of(policies, policies), table, Profile.uniform(table.grid()), null, bonus, 0);
    }

    @TearDown
    public void tearDown() {
        workers.close();
    }

    /** One entry of the payoff table, from 2,048 episodes. */
    @Benchmark
    public PayoffEstimate match() {
        return simulator.match(policies.subList(0, 2), EPISODES, seed++);
    }

    /** One update against 30 opponents: playing 2,048 episodes, and two epochs on them. */
    @Benchmark
    @OperationsPerInvocation(UPDATES)
    public Response<Policy> update() {
        return oracle.respond(request);
    }
}
