package dev.gamescape.psro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.ProfileIndex;
import dev.gamescape.solver.Vectors;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpponentProfilesTest {
    /** The others always choose alike, which the product of their marginals would miss. */
    @ParameterizedTest
    @ValueSource(ints = {2, 20})
    void aJointDistributionKeepsItsCorrelation(int size) {
        ProfileIndex grid = new ProfileIndex(size, 2, size);
        double[] joint = Vectors.of(
                grid.profiles(), profile -> grid.strategy(profile, 0) == grid.strategy(profile, 2) ? 0.5 / size : 0);
        Profile ranked = new Profile(Profile.uniform(grid).strategies(), joint);

        OpponentProfiles opponents = OpponentProfiles.atMost(64, true, 1, ranked, 0);

        assertThat(opponents.members()).hasNumberOfRows(Math.min(64, size * size));
        for (int profile = 0; profile < opponents.weights().length; profile++) {
            int[] members = opponents.members()[profile];
            assertThat(opponents.weights()[profile])
                    .isCloseTo(members[0] == members[2] ? 1.0 / size : 0, within(0.005));
        }
    }

    @Test
    void aSampleOfProfilesTooManyToListKeepsEachPlayersWeights() {
        double[] weights = Vectors.normalised(Vectors.of(30, member -> member));
        Profile many = Profile.of(Collections.nCopies(10, weights).toArray(double[][]::new));

        OpponentProfiles sample = OpponentProfiles.atMost(4096, false, 0, many, 0);

        for (int other = 1; other < 10; other++) {
            double[] drawn = new double[30];
            for (int profile = 0; profile < 4096; profile++) {
                drawn[sample.members()[profile][other]] += sample.weights()[profile];
            }
            assertThat(drawn).containsExactly(weights, within(0.003));
        }
    }

    @Test
    void theColumnsHoldThePlayersPayoffsAgainstEachProfile() {
        ProfileIndex grid = new ProfileIndex(2, 2, 3);
        PayoffTable table = new PayoffTable(grid, (player, profile) -> 100 * player + profile);

        assertThat(OpponentProfiles.all(1, Profile.uniform(grid)).payoffs(table).toRows())
                .isDeepEqualTo(new double[][] {{100, 101, 102, 106, 107, 108}, {103, 104, 105, 109, 110, 111}});
    }
}
