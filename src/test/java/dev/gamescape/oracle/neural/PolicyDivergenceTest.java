package dev.gamescape.oracle.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PolicyDivergenceTest {
    private static final Architecture SHAPE = new Architecture(1, List.of(2), 2);

    @Test
    void eachMoveIsPaidItsLogRatioToTheNearestMember() {
        NeuralPolicy uniform = NeuralPolicy.random(SHAPE, 1).softened(0);
        Observations rows = SHAPE.newRows();
        rows.add(new float[] {1}, new boolean[] {true, true});
        Rollout played = new Rollout(rows, 1);
        played.add(0, 0, new float[] {0}, 0, (float) Math.log(0.4), 0);
        played.add(0, 0, new float[] {1}, 0, (float) Math.log(0.6), 0);
        played.close(0, 0, 1);
        played.close(1, 3, Rollout.TERMINAL);
        try (Tensors tensors = Backend.cpu().open()) {

            new PolicyDivergence(tensors, List.of(uniform.favouring(0), uniform), new double[] {1}, 2)
                    .addRewards(played, new Network(tensors, NeuralPolicy.random(SHAPE, 2)));

            assertThat(played.reward(0)).isCloseTo(2 * Math.log(0.4 / 0.5), within(1e-5));
            assertThat(played.reward(1)).isCloseTo(3 + 2 * Math.log(0.6 / 0.5), within(1e-5));
        }
    }

    @Test
    void itChangesWhatIsLearnedAndIsRefusedWhereItCannotBeTaken(@TempDir Path folder) throws IOException {
        List<String> train =
                Cli.words("train", Cli.TINY, "--game=kuhn", "--iterations=3", "--set=diversity.measure=policy-kl");
        Cli.ok(train, "--out", folder.resolve("with"));
        Cli.ok(train, "--method=psro", "--out", folder.resolve("without"));

        assertThat(RunFiles.contents(folder.resolve("with/policies")))
                .isNotEqualTo(RunFiles.contents(folder.resolve("without/policies")));
        assertThat(Cli.refusal(train, "--set=oracle.kind=exact", "--out", folder.resolve("exact")))
                .contains("the ppo oracle");
    }
}
