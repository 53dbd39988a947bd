package dev.gamescape.rl.rollout;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.Network;
import dev.gamescape.testing.Networks;
import dev.gamescape.testing.Noise;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CriticInputsTest {
    @Test
    void afterABetInKuhnPokerTheCriticSeesBothCardsAndTheBet() {
        try (Workers workers = new Workers(1)) {
            EpisodeSource kuhn = Games.open("kuhn").episodes(workers).orElseThrow();
            CriticInputs.Tracker apart = new CriticInputs(kuhn, false, List.of(0, 1)).track(1);
            CriticInputs.Tracker shared = new CriticInputs(kuhn, false, List.of(0, 0)).track(1);
            float[][] bet = {{1}, {0}};
            try (Episodes live = kuhn.begin(0, 1, 0)) {
                float[] first = live.observation(0, 0);
                List.of(apart, shared).forEach(tracker -> tracker.update(live, bet));
                assertThat(apart.of(live, 0, 0)).isEqualTo(Arrays.copyOf(first, 26));

                live.step(bet);
                float[] second = live.observation(0, 1);
                List.of(apart, shared).forEach(tracker -> tracker.update(live, bet));
                assertThat(apart.of(live, 0, 1)).startsWith(first).endsWith(joined(new float[] {0, 1}, second, 2));
                assertThat(shared.of(live, 0, 1))
                        .startsWith(Arrays.copyOf(second, 13))
                        .endsWith(joined(first, new float[] {0, 1}, 0));
            }
        }
    }

    private static float[] joined(float[] head, float[] tail, int zeros) {
        float[] all = Arrays.copyOf(head, head.length + tail.length + zeros);
        System.arraycopy(tail, 0, all, head.length, tail.length);
        return all;
    }

    @ParameterizedTest
    @MethodSource("dev.gamescape.testing.Networks#all")
    void everyRowKeepsItsOwnInputAcrossShardsAndSegments(Architecture architecture) {
        Noise game = new Noise(architecture);
        int[][] policyOf = new int[2][6];
        Arrays.fill(policyOf[0], RolloutCollector.LEARNER);
        int segments = 0;
        try (Workers workers = new Workers(1);
                Tensors tensors = Backend.cpu().open();
                RolloutCollector.Batch batch = new BatchedSimulator(
                                game, Backend.cpu(), workers, 0, null, new CriticInputs(game, false, List.of(0, 1)))
                        .collector(
                                Map.of(0, new Network(tensors, Networks.policy(architecture, 1))),
                                List.of(List.of(), List.of(Networks.policy(architecture, 2))),
                                tensors)
                        .begin(policyOf, 0, 12)) {
            for (; !batch.isOver(); segments++) {
                assertThatBothPartsShowTheRow(requireNonNull(batch.nextSegment().get(0)));
            }
        }
        assertThat(segments).isGreaterThan(2);
    }

    /** The two players of {@link Noise} see the same. */
    private static void assertThatBothPartsShowTheRow(Rollout rollout) {
        Observations rows = rollout.observations();
        Observations inputs = requireNonNull(rollout.criticInputs());
        assertThat(inputs.rows()).isEqualTo(rows.rows());
        for (int row = 0; row < rows.rows(); row++) {
            float[] seen = new float[rows.width()];
            for (int feature = 0; feature < seen.length; feature++) {
                seen[feature] = rows.feature(row, feature);
            }
            float[] input = inputs.observation(row);
            assertThat(input).startsWith(seen);
            assertThat(Arrays.copyOfRange(input, input.length / 2, input.length))
                    .startsWith(seen);
        }
    }
}
