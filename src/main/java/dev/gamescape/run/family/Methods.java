package dev.gamescape.run.family;

import dev.gamescape.nn.device.Backend;
import dev.gamescape.oracle.vector.LocalSearch;
import dev.gamescape.oracle.vector.LocalSearchOracle;
import dev.gamescape.oracle.vector.Parameterization;
import dev.gamescape.psro.Bonus;
import dev.gamescape.psro.Curriculum;
import dev.gamescape.psro.League;
import dev.gamescape.psro.LeagueMixture;
import dev.gamescape.psro.Method;
import dev.gamescape.psro.MixtureRule;
import dev.gamescape.psro.Opponents;
import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.Pipeline;
import dev.gamescape.psro.ResponseCurriculum;
import dev.gamescape.psro.SelfPlayCurriculum;
import dev.gamescape.psro.diversity.DiversityMeasure;
import dev.gamescape.psro.diversity.DiversitySettings;
import dev.gamescape.run.settings.DiversitySchema;
import dev.gamescape.run.settings.LeagueSchema;
import dev.gamescape.run.settings.MetaSchema;
import dev.gamescape.run.settings.MethodName;
import dev.gamescape.run.settings.OracleKind;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.SearchSchema;
import dev.gamescape.run.settings.Settings;
import java.util.Optional;

/** Builds the method that some settings describe. */
public final class Methods {
    private Methods() {}

    static <P> Method<P> of(Settings settings, Oracle<P> oracle, MixtureRule<P> mixture) {
        return new Method<>(
                oracle,
                settings.solver(),
                curriculum(settings),
                (player, iteration, gain) -> bonus(settings, player, iteration, gain),
                settings.exploiterShare() > 0 && settings.get(MetaSchema.AVERAGING) == 0
                        ? new LeagueMixture<>(settings.solver())
                        : mixture,
                settings.maxMembers(),
                settings.get(LeagueSchema.OPPONENT_SHARE));
    }

    private static <P> Curriculum<P> curriculum(Settings settings) {
        if (settings.method() == MethodName.PIPELINE_PSRO) {
            return new Pipeline<>(
                    settings.get(MetaSchema.PIPELINE_LEARNERS), settings.get(MetaSchema.PIPELINE_TOLERANCE));
        }
        if (settings.exploiterShare() > 0) {
            return new League<>(settings.selfPlay(), settings.exploiterShare());
        }
        return settings.selfPlay() > 0
                ? new SelfPlayCurriculum<>(settings.selfPlay())
                : new ResponseCurriculum<>(player -> opponents(settings, player));
    }

    /** The {@code gradient} or the {@code zero-order} oracle. */
    public static Oracle<double[]> localSearch(Settings settings, Parameterization parameterization, Backend backend) {
        int steps = settings.get(SearchSchema.STEPS);
        double rate = settings.get(SearchSchema.STEP_SIZE);
        LocalSearch localSearch = settings.get(OracleSchema.KIND) == OracleKind.GRADIENT
                ? LocalSearch.gradient(backend, steps, rate)
                : LocalSearch.zeroOrder(
                        steps, rate, settings.get(SearchSchema.SAMPLES), settings.get(SearchSchema.NOISE));
        return new LocalSearchOracle(
                parameterization,
                localSearch,
                settings.get(SearchSchema.STARTS),
                settings.get(SearchSchema.INITIAL_STD));
    }

    private static Opponents opponents(Settings settings, int player) {
        return switch (ownMethod(settings, player).orElse(settings.method())) {
            case SELF_PLAY -> Opponents.newest();
            case RECTIFIED_PSRO -> Opponents.rectified(settings.get(MetaSchema.RECTIFIED_LEARNERS));
            default -> Opponents.metaStrategy();
        };
    }

    private static Bonus bonus(Settings settings, int player, int iteration, double relativeGain) {
        if (ownMethod(settings, player).isPresent()) {
            return Bonus.NONE;
        }
        double fraction = settings.get(DiversitySchema.ADAPTIVE)
                ? settings.get(DiversitySchema.RULE).fraction(iteration, relativeGain)
                : 1;
        double weight = fraction
                * settings.get(DiversitySchema.WEIGHT)
                / StrictMath.pow(iteration, settings.get(DiversitySchema.DECAY));
        double smoothing = settings.get(DiversitySchema.SMOOTHING) / Math.sqrt(iteration);
        DiversitySchema.Measure measure = settings.get(DiversitySchema.MEASURE);
        if (measure == DiversitySchema.Measure.POLICY_KL) {
            return new Bonus(DiversitySettings.NONE, smoothing, weight);
        }
        DiversitySettings diversity = new DiversitySettings(
                weight,
                DiversityMeasure.valueOf(measure.name()),
                settings.get(DiversitySchema.SCALED),
                settings.get(DiversitySchema.POSITIVE_ONLY),
                settings.get(DiversitySchema.RELATIVE),
                settings.get(DiversitySchema.META_STRATEGY_WEIGHTING));
        return new Bonus(diversity, smoothing);
    }

    /** The method of a second player who does not follow the run's. */
    private static Optional<MethodName> ownMethod(Settings settings, int player) {
        return player == 1 ? settings.get(MetaSchema.SECOND_METHOD).own() : Optional.empty();
    }
}
