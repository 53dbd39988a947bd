package dev.gamescape.oracle.styles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.base.Workers;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.psro.Mixture;
import dev.gamescape.testing.Networks;
import org.junit.jupiter.api.Test;

class StrengthTest {
    /** Of two doors, random play takes the costly one in half its picks, and this network all but never. */
    @Test
    void thePayoffRisesInProportionFromThatOfRandomPlay() {
        Doors game = new Doors(ActionSpace.discrete(2), false);
        NeuralPolicy expert = game.network(false).favouring(0);
        try (Workers workers = new Workers(1)) {
            Arena arena = game.arena(expert, workers);
            for (double strength : new double[] {0, 0.25, 0.75}) {
                Strength found = Strength.calibrate(arena, Mixture.of(expert), 0, strength, 8000);
                NeuralPolicy weakened = (NeuralPolicy)
                        Strength.scaled(Mixture.of(expert), found.logitScale()).draw(0);
                double costly = Networks.distribution(weakened, Doors.observationAt(0), new boolean[] {true, true})[1];
                assertThat(costly).isCloseTo(0.5 * (1 - strength), within(0.02));
                assertThat(found.value()).isCloseTo(-Doors.PICKS * costly, within(0.1));
            }
        }
    }

    @Test
    void atZeroABoxForgetsItsMeans() {
        NeuralPolicy aimed = new Doors(ActionSpace.box(new float[] {-1}, new float[] {1}), false)
                .network(false)
                .favouring(0);
        NeuralPolicy weakened =
                (NeuralPolicy) Strength.scaled(Mixture.of(aimed), 0).draw(0);
        assertThat(Networks.distribution(weakened, Doors.observationAt(0), new boolean[0]))
                .containsExactly(new double[] {0, 0.5}, within(1e-9));
    }
}
