package dev.gamescape.run;

import dev.gamescape.diversity.Measure;
import dev.gamescape.engine.Backend;
import dev.gamescape.oracle.Bonus;
import dev.gamescape.oracle.DiversitySettings;
import dev.gamescape.oracle.Oracle;
import dev.gamescape.psro.Curriculum;
import dev.gamescape.psro.Method;
import dev.gamescape.psro.Opponents;
import dev.gamescape.psro.Pipeline;
import dev.gamescape.psro.Responding;
import dev.gamescape.settings.MethodName;
import dev.gamescape.settings.Schema;
import dev.gamescape.settings.Settings;
import dev.gamescape.vector.Climber;
import dev.gamescape.vector.ClimbingOracle;
import dev.gamescape.vector.Landscape;
import java.util.Locale;
import java.util.Optional;

/** Builds the method that some settings describe. */
final class Methods {
    private Methods() {}

    static <P> Method<P> of(Settings settings, Oracle<P> oracle) {
        Curriculum<P> curriculum = settings.method() == MethodName.PIPELINE_PSRO
                ? new Pipeline<>(settings.get(Schema.PIPELINE_LEARNERS), settings.get(Schema.PIPELINE_TOLERANCE))
                : new Responding<>(player -> opponents(settings, player));
        return new Method<>(
                oracle,
                settings.solver(),
                curriculum,
                (player, iteration) -> bonus(settings, player, iteration),
                settings.get(Schema.AVERAGING));
    }

    /** The {@code gradient} or the {@code zero-order} oracle. */
    static Oracle<double[]> climbing(Settings settings, Landscape landscape, Backend backend) {
        int steps = settings.get(Schema.SEARCH_STEPS);
        double rate = settings.get(Schema.SEARCH_RATE);
        Climber climber = settings.get(Schema.ORACLE).equals("gradient")
                ? Climber.gradient(backend, steps, rate)
                : Climber.zeroOrder(
                        steps, rate, settings.get(Schema.SEARCH_SAMPLES), settings.get(Schema.SEARCH_NOISE));
        return new ClimbingOracle(
                landscape, climber, settings.get(Schema.SEARCH_STARTS), settings.get(Schema.SEARCH_SCATTER));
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
                Measure.valueOf(settings.get(Schema.DIVERSITY_MEASURE).toUpperCase(Locale.ROOT)),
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
