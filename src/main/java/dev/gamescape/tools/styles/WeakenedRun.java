package dev.gamescape.tools.styles;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Workers;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.oracle.styles.Arena;
import dev.gamescape.oracle.styles.Strength;
import dev.gamescape.psro.Mixture;
import dev.gamescape.run.evaluate.TrainedRun;
import java.util.Collections;
import java.util.List;

/** A run that plays at a lower {@link Strength}, and what was measured for each of its populations. */
public record WeakenedRun(TrainedRun<?> run, List<Strength> calibration) {
    private static final int STEPS = 24_000;

    /** Weakens the mixtures of {@code chosen}, by their payoff against those of the {@code whole} run. */
    public static WeakenedRun of(
            TrainedRun<?> chosen, TrainedRun<?> whole, double strength, Backend backend, Workers workers) {
        TrainedRun<Policy> networks = ofNetworks(chosen);
        Arena arena =
                new Arena(whole.episodes(), whole.policies("mixture").seats(), whole.isShared(), backend, workers);
        List<Strength> calibration = workers.map(
                arena.populations(),
                population -> Strength.calibrate(arena, networks.mixture(population), population, strength, STEPS));
        List<Mixture<Policy>> weakened = calibration.stream()
                .map(found -> Strength.scaled(networks.mixture(found.player()), found.logitScale()))
                .toList();
        return new WeakenedRun(
                networks.playing(arena.shared() ? Collections.nCopies(2, weakened.get(0)) : weakened), calibration);
    }

    @SuppressWarnings("unchecked") // A run with a network is of the neural family, whose members are policies.
    private static TrainedRun<Policy> ofNetworks(TrainedRun<?> run) {
        if (!(run.mixture(0).draw(0) instanceof NeuralPolicy)) {
            throw new BadInputException(
                    "--strength weakens networks, and this is none; train with --set oracle.kind=ppo");
        }
        return (TrainedRun<Policy>) run;
    }
}
