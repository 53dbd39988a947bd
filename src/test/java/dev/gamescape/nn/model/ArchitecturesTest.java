package dev.gamescape.nn.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.testing.Networks;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ArchitecturesTest {
    private static final String ALL = "dev.gamescape.testing.Networks#all";

    @ParameterizedTest
    @MethodSource(ALL)
    void aFileKeepsTheWeightsAndTheScaleAndFitsNoOtherNetwork(Architecture architecture) {
        NeuralPolicy policy = new NeuralPolicy(
                architecture, Networks.policy(architecture, 1).parameters(), new ReturnScale(0.1, 1e-7));
        byte[] file = Safetensors.encode(policy);

        assertThat(Safetensors.decode(file, architecture))
                .usingRecursiveComparison()
                .isEqualTo(policy);
        assertThat(new String(file, StandardCharsets.ISO_8859_1))
                .contains("__metadata__", architecture.recurrent() ? "gru.state.weight" : "none");
        Networks.all()
                .filter(other -> !other.equals(architecture))
                .forEach(other -> assertThatThrownBy(() -> Safetensors.decode(file, other))
                        .isInstanceOf(BadInputException.class));
    }

    @Test
    void storedRunsKeepTheirKernels() {
        assertThat(Convolution.stack(new Image(84, 84, 3, false), List.of(16, 32, 8)))
                .containsExactly(
                        new Convolution(16, 8, 4, 0), new Convolution(32, 4, 2, 0), new Convolution(8, 4, 2, 0));
        assertThat(Convolution.stack(new Image(6, 7, 2, false), List.of(16, 32, 8)))
                .containsExactly(
                        new Convolution(16, 3, 1, 1), new Convolution(32, 3, 1, 0), new Convolution(8, 3, 1, 1));
    }

    @Test
    void aBoxsActionsAreNormalAndStayWithinItsBounds() {
        ActionHead head = ActionHead.of(ActionSpace.box(new float[] {2, 0}, new float[] {6, Float.POSITIVE_INFINITY}));
        float[] distribution = {0.5f, 0, 0.25f, 1};

        // 84.13% of a normal distribution lies below its mean plus one standard deviation.
        assertThat(head.sample(distribution, 0, 0, 0.841345)).isCloseTo(0.75f, within(1e-5f));
        assertThat(Stream.of(-9f, 0.5f, 9f, Float.NaN).map(drawn -> head.toEnvironment(0, drawn)))
                .containsExactly(2f, 5f, 6f, 4f);
        assertThat(Stream.of(-9f, 9f).map(drawn -> head.toEnvironment(1, drawn)))
                .containsExactly(0f, 10f);
    }

    @Test
    void aFeatureThatWouldOverflowIsNamed() {
        Observations rows = new Observations(2, 1);
        rows.add(new float[] {1e9f, 7}, new boolean[1]);
        assertThat(ObservationRange.fault(rows)).isEmpty();
        rows.add(new float[] {0, -1e30f}, new boolean[1]);
        assertThat(ObservationRange.fault(rows).orElseThrow()).contains("feature 1", "-1.0E30");
    }

    @Test
    void statisticsStandardiseEachFeature() {
        Observations rows = new Observations(2, 1);
        rows.add(new float[] {1000, 7}, new boolean[1]);
        rows.add(new float[] {3000, 7}, new boolean[1]);

        ObservationStatistics statistics = ObservationStatistics.of(rows, new Architecture(2, List.of(1), 1));

        assertThat(statistics.mean()).containsExactly(2000, 7);
        assertThat(statistics.scale()).containsExactly(1e-3f, 1f / 7);
    }
}
