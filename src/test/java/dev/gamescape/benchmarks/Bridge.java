package dev.gamescape.benchmarks;

import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.python.PythonGame;
import dev.gamescape.env.python.PythonInterpreter;
import java.util.Random;
import java.util.concurrent.TimeUnit;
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
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** An episode of random play through one Python worker. {@code benchmarks/bridge} runs it. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(1)
public class Bridge {
    private static final int EPISODES = 64;

    @Param("python3")
    public String python;

    @Param("pettingzoo.classic.tictactoe_v3")
    public String module;

    private final Random random = new Random(0);
    private PythonGame game;

    @Setup
    public void setUp() {
        game = new PythonGame(new PythonInterpreter(python, 60), "pettingzoo:" + module);
    }

    @TearDown
    public void tearDown() {
        game.close();
    }

    @Benchmark
    @OperationsPerInvocation(EPISODES)
    public double episode() {
        try (Episodes live = game.begin(0, EPISODES, random.nextLong())) {
            float[][] actions = new float[2][EPISODES];
            while (choose(live, 0, actions[0]) | choose(live, 1, actions[1])) {
                live.step(actions);
            }
            return live.payoff(0, 0);
        }
    }

    private boolean choose(Episodes live, int player, float[] actions) {
        boolean acted = false;
        for (int episode = 0; episode < EPISODES; episode++) {
            if (live.isActing(episode, player)) {
                boolean[] legal = live.legalActions(episode, player);
                do {
                    actions[episode] = random.nextInt(legal.length);
                } while (!legal[(int) actions[episode]]);
                acted = true;
            }
        }
        return acted;
    }
}
