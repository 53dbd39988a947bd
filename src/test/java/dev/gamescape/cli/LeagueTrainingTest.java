package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.api.Trainer;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Actions;
import dev.gamescape.game.Environment;
import dev.gamescape.game.Episode;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.Safetensors;
import dev.gamescape.psro.Entrant;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.Role;
import dev.gamescape.run.store.Column;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Networks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The defaults of a large game, on a cyclic one that is small enough to judge by hand. */
@Tag("slow")
class LeagueTrainingTest {
    @TempDir
    Path folder;

    /** Rock-paper-scissors in which rock wins 3, so that the equilibrium is 1/5 rock, 3/5 paper and 1/5 scissors. */
    private static final class Biased implements Environment {
        private static final Matrix PAYOFFS =
                Matrix.of(new double[] {0, -1, 3}, new double[] {1, 0, -1}, new double[] {-3, 1, 0});

        @Override
        public String name() {
            return "biased";
        }

        @Override
        public boolean isZeroSum() {
            return true;
        }

        @Override
        public ObservationSpace observationSpace(int player) {
            return ObservationSpace.floats(1);
        }

        @Override
        public ActionSpace actionSpace(int player) {
            return ActionSpace.discrete(3);
        }

        @Override
        public Episode reset(long seed) {
            return new Episode() {
                private double payoff = Double.NaN;

                @Override
                public boolean isActing(int player) {
                    return Double.isNaN(payoff);
                }

                @Override
                public float[] observation(int player) {
                    return new float[] {1};
                }

                @Override
                public void step(Actions actions) {
                    payoff = PAYOFFS.get(actions.choice(0), actions.choice(1));
                }

                @Override
                public double reward(int player) {
                    return player == 0 ? payoff : -payoff;
                }
            };
        }
    }

    @Test
    void theLeagueComesNearTheEquilibrium() {
        new Trainer()
                .game(new Biased())
                .set("device", "cpu")
                .set("network.hidden", "[64, 64]")
                .set("iterations", 8)
                .set("oracle.entropyDecayIterations", 8)
                .set("oracle.updates", 30)
                .set("oracle.episodes", 512)
                .train(folder);

        StoredRun run = StoredRun.open(folder);
        List<Iteration<NeuralPolicy>> iterations =
                run.iterations((file, player) -> Safetensors.decode(file, new Architecture(1, List.of(64, 64), 3)));
        List<Entrant<NeuralPolicy>> members = iterations.stream()
                .flatMap(iteration -> iteration.growth().members().stream())
                .toList();
        double nashConv = 0;
        for (int player = 0; player < 2; player++) {
            double[] thrown = new double[3];
            double[] weights = iterations.get(8).mixture().strategy(player);
            int id = 0;
            for (Entrant<NeuralPolicy> member : members) {
                if (member.player() == player) {
                    Vectors.addTo(
                            thrown,
                            weights[id++],
                            Networks.distribution(member.policy(), new float[] {1}, new boolean[] {true, true, true}));
                }
            }
            nashConv += Vectors.max(Biased.PAYOFFS.against(thrown));
        }
        assertThat(members).extracting(Entrant::role).contains(Role.MAIN, Role.EXPLOITER);
        assertThat(nashConv).as("uniform play has 4/3").isLessThan(0.2);
    }

    @Test
    void aLeagueResumesBitForBitAndSaysWhenItEndsExploitable() throws IOException {
        List<String> train = List.of(
                "train",
                "--game=connect-four",
                "--device=cpu",
                "--set=network.kind=mlp",
                "--set=network.hidden=[16]",
                "--set=oracle.updates=20",
                "--set=oracle.episodes=32",
                "--set=league.exploiterShare=0.9",
                "--set=meta.maxEpisodeRatio=0",
                "--set=meta.episodes=50");
        Cli whole = Cli.ok(train, "--iterations=9", "--set=budget=3", "--out", folder.resolve("whole"));
        Cli.ok(train, "--iterations=1", "--out", folder.resolve("cut"));
        Cli.ok("resume", folder.resolve("cut"), "--iterations=3", "--threads=1");

        assertThat(whole.err()).contains("exploiter gain", "The mixture can be exploited", "resume");
        assertThat(folder.resolve("cut/policies/player1-0006.safetensors"))
                .hasSameBinaryContentAs(folder.resolve("whole/policies/player1-0006.safetensors"));
        Metrics cut = StoredRun.open(folder.resolve("cut")).metrics().get(3);
        assertThat(cut.with(Column.SECONDS, 0))
                .isEqualTo(
                        StoredRun.open(folder.resolve("whole")).metrics().get(3).with(Column.SECONDS, 0));
        assertThat(Files.readAllLines(folder.resolve("whole/updates/0001.csv")))
                .as("a header, and two learners' 20 updates")
                .hasSize(41);
    }
}
