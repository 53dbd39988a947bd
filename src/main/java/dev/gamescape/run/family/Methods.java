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
import dev.gamescape.psro.diversity.BuiltInMeasure;
import dev.gamescape.psro.diversity.DiversitySettings;
import dev.gamescape.psro.diversity.Measure;
import dev.gamescape.run.settings.DiversitySchema;
import dev.gamescape.run.settings.LeagueSchema;
import dev.gamescape.run.settings.MetaSchema;
import dev.gamescape.run.settings.MethodName;
import dev.gamescape.run.settings.OracleKind;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.SearchSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.solver.MetaSolver;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** Builds the method that some settings describe. */
public final class Methods {
    /** The weight of a response's entropy in the first iteration of smooth fictitious play. */
    private static final double SMOOTHING = 0.1;

    /** How far PPO's diversity term weights the table's columns by the meta-strategy, from 0 to 1. */
    private static final double META_STRATEGY_WEIGHTING = 0.9;

    private static final int PIPELINE_LEARNERS = 3;

    /** With fewer episodes, a league's exploiter from new weights would only lose. */
    private static final double COLD_EPISODES = 4000;

    /** A single search starts near the origin or uniform play, and several start far apart. */
    private static final double SINGLE_START_STD = 0.1;

    private static final double SCATTERED_START_STD = 2;

    private Methods() {}

    static <P> Method<P> of(Settings settings, Oracle<P> oracle, MixtureRule<P> mixture, OwnParts own) {
        // A run that only holds another's populations loads no code. It trains nothing, and keeps its mixture.
        MetaSolver solver = Objects.requireNonNullElse(own.solver(), settings.solver());
        return new Method<>(
                oracle,
                solver,
                curriculum(settings),
                (player, iteration, gain) -> bonus(settings, own, player, iteration, gain),
                settings.exploiterShare() > 0 && settings.get(MetaSchema.AVERAGING) == 0
                        ? new LeagueMixture<>(solver)
                        : mixture,
                settings.maxMembers(),
                settings.get(LeagueSchema.OPPONENT_SHARE),
                own.opponentWeights());
    }

    private static <P> Curriculum<P> curriculum(Settings settings) {
        if (settings.method() == MethodName.PIPELINE_PSRO) {
            int learners = settings.get(MetaSchema.LEARNERS);
            return new Pipeline<>(
                    learners == 0 ? PIPELINE_LEARNERS : learners, settings.get(MetaSchema.PIPELINE_TOLERANCE));
        }
        if (settings.exploiterShare() > 0) {
            return new League<>(
                    settings.selfPlay(),
                    settings.exploiterShare(),
                    COLD_EPISODES / settings.get(OracleSchema.UPDATES) / settings.get(OracleSchema.EPISODES));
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
                : LocalSearch.zeroOrder(steps, rate);
        int starts = settings.get(SearchSchema.STARTS);
        return new LocalSearchOracle(
                parameterization, localSearch, starts, starts == 1 ? SINGLE_START_STD : SCATTERED_START_STD);
    }

    private static Opponents opponents(Settings settings, int player) {
        return switch (ownMethod(settings, player).orElse(settings.method())) {
            case SELF_PLAY -> Opponents.newest();
            case RECTIFIED_PSRO -> Opponents.rectified(settings.get(MetaSchema.LEARNERS));
            default -> Opponents.metaStrategy();
        };
    }

    private static Bonus bonus(Settings settings, OwnParts own, int player, int iteration, double relativeGain) {
        if (ownMethod(settings, player).isPresent()) {
            return Bonus.NONE;
        }
        double fading = Math.sqrt(iteration);
        double weight = settings.get(DiversitySchema.RULE).fraction(iteration, relativeGain)
                * settings.get(DiversitySchema.WEIGHT)
                / (settings.method() == MethodName.DIVERSE_FICTITIOUS_PLAY ? fading : 1);
        double smoothing = settings.method() == MethodName.SMOOTH_FICTITIOUS_PLAY ? SMOOTHING / fading : 0;
        String name = settings.get(DiversitySchema.MEASURE);
        if (name.equals(DiversitySchema.POLICY_KL)) {
            return new Bonus(DiversitySettings.NONE, smoothing, weight);
        }
        Measure measure = settings.namesCode(DiversitySchema.MEASURE)
                ? Objects.requireNonNull(own.measure())
                : BuiltInMeasure.valueOf(name.toUpperCase(Locale.ROOT));
        boolean scaled = settings.get(DiversitySchema.SCALED);
        DiversitySettings diversity =
                new DiversitySettings(weight, measure, scaled, scaled, scaled ? META_STRATEGY_WEIGHTING : 0);
        return new Bonus(diversity, smoothing);
    }

    /** The method of a second player who does not follow the run's. */
    private static Optional<MethodName> ownMethod(Settings settings, int player) {
        return player == 1 ? settings.get(MetaSchema.SECOND_METHOD).own() : Optional.empty();
    }
}
