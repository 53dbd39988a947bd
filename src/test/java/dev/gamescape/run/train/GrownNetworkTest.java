package dev.gamescape.run.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.env.batch.Layout;
import dev.gamescape.env.loading.PlayerSpaces;
import dev.gamescape.env.loading.SpaceMap;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.testing.Networks;
import java.util.List;
import org.junit.jupiter.api.Test;

class GrownNetworkTest {
    private static PlayerSpaces spaces(List<String> features, ActionSpace actions, Layout.Component... components) {
        Layout plain = Layout.of(ObservationSpace.floats(features.size()), actions);
        return new PlayerSpaces(
                new int[] {features.size()},
                false,
                actions.sizes(),
                0,
                0,
                new Layout("", plain.observation(), plain.action(), features, List.of(components)),
                List.of());
    }

    private static Layout.Component choice(String name, String... options) {
        return new Layout.Component(name, 0, List.of(options));
    }

    @Test
    void aGrownNetworkPlaysAsBeforeWhereTheNewOptionIsIllegal() {
        ActionSpace small = ActionSpace.multiDiscrete(2, 2);
        ActionSpace large = ActionSpace.multiDiscrete(2, 3);
        PlayerSpaces was = spaces(
                List.of("gold", "turn"), small, choice("build", "spear", "archer"), choice("stance", "stay", "go"));
        PlayerSpaces now = spaces(
                List.of("gold", "wood", "turn"),
                large,
                choice("stance", "stay", "go"),
                choice("build", "spear", "ram", "archer"));
        Architecture architecture =
                new Architecture(ObservationSpace.floats(2), List.of(), List.of(8), true, false, small);
        NeuralPolicy policy = NeuralPolicy.random(architecture, 1).softened(300);

        NeuralPolicy grown = GrownNetwork.of(
                        policy,
                        ObservationSpace.floats(3),
                        large,
                        SpaceMap.of(was, now).orElseThrow())
                .orElseThrow();

        double[] before = Networks.distribution(policy, new float[] {2, -1}, new boolean[] {true, true, true, true});
        assertThat(Networks.distribution(grown, new float[] {2, 7, -1}, new boolean[] {true, true, true, false, true}))
                .containsExactly(new double[] {before[2], before[3], 0, before[0], 0, before[1]}, within(1e-6));
        assertThat(SpaceMap.of(now, was)).isEmpty();
    }
}
