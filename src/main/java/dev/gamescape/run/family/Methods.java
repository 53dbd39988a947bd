package dev.gamescape.run.family;

import dev.gamescape.nn.device.Backend;
import dev.gamescape.oracle.vector.LocalSearch;
import dev.gamescape.oracle.vector.LocalSearchOracle;
import dev.gamescape.oracle.vector.Parameterization;
import dev.gamescape.psro.Bonus;
import dev.gamescape.psro.Curriculum;
import dev.gamescape.psro.Method;
import dev.gamescape.psro.Opponents;
import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.Pipeline;
import dev.gamescape.psro.ResponseCurriculum;
import dev.gamescape.psro.diversity.DiversityMeasure;
import dev.gamescape.psro.diversity.DiversitySettings;
import dev.gamescape.run.settings.MethodName;
import dev.gamescape.run.settings.Schema;
import dev.gamescape.run.settings.Settings;
import java.util.Locale;
import java.util.Optional;

/** Builds the method that some settings describe. */
public final class Methods {
    private Methods() {}

    static <P> Method<P> of(Settings settings, Oracle<P> oracle) {
        Curriculum<P> curriculum = settings.method() == MethodName.PIPELINE_PSRO
                ? new Pipeline<>(settings.get(Schema.PIPELINE_LEARNERS), settings.get(Schema.PIPELINE_TOLERANCE))
                : new ResponseCurriculum<>(player -> opponents(settings, player));
        return new Method<>(
                oracle,
                settings.solver(),
                curriculum,
                (player, iteration) -> bonus(settings, player, iteration),
                settings.get(Schema.AVERAGING));
    }

    /** The {@code gradient} or the {@code zero-order} oracle. */
    public static Oracle<double[]> localSearch(Settings settings, Parameterization parameterization, Backend backend) {
        int steps = settings.get(Schema.SEARCH_STEPS);
        double rate = settings.get(Schema.SEARCH_RATE);
        LocalSearch localSearch = settings.get(Schema.ORACLE).equals("gradient")
                ? LocalSearch.gradient(backend, steps, rate)
                : LocalSearch.zeroOrder(
                        steps, rate, settings.get(Schema.SEARCH_SAMPLES), settings.get(Schema.SEARCH_NOISE));
        return new LocalSearchOracle(
                parameterization, localSearch, settings.get(Schema.SEARCH_STARTS), settings.get(Schema.SEARCH_SCATTER));
    }

    private static Opponents opponents(Settings settings, int player) {
        return switch (ownMethod(settings, player).orElse(settings.method())) {
            case SELF_PLAY -> Opponents.newest();
            case RECTIFIED_PSRO -> Opponents.rectified(settings.get(Schema.RECTIFIED_LEARNERS));
            default -> Opponents.metaStrategy();
        };
    }

    private static Bonus bonus(Settings settings, int player, int iteration) {
        if (ownMethod(settings, player).isPresent()) {
            return Bonus.NONE;
        }
        DiversitySettings diversity = new DiversitySettings(
                settings.get(Schema.DIVERSITY_WEIGHT) / StrictMath.pow(iteration, settings.get(Schema.DIVERSITY_DECAY)),
                DiversityMeasure.valueOf(settings.get(Schema.DIVERSITY_MEASURE).toUpperCase(Locale.ROOT)),
                settings.get(Schema.DIVERSITY_SCALED),
                settings.get(Schema.DIVERSITY_POSITIVE),
                settings.get(Schema.DIVERSITY_RELATIVE),
                settings.get(Schema.DIVERSITY_FOCUS));
        return new Bonus(diversity, settings.get(Schema.SMOOTHING) / Math.sqrt(iteration));
    }

    /** The method of a second player who does not follow the run's. */
    private static Optional<MethodName> ownMethod(Settings settings, int player) {
        String name = settings.get(Schema.SECOND_METHOD);
        return player == 1 && !name.equals("same") ? Optional.of(MethodName.of(name)) : Optional.empty();
    }
}
