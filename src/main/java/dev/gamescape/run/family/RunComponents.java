package dev.gamescape.run.family;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Workers;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.builtin.MixtureModel;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.DeviceRequest;
import dev.gamescape.oracle.vector.PointParameterization;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.MixtureRule;
import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.PayoffEvaluator;
import dev.gamescape.psro.Psro;
import dev.gamescape.psro.TableBudget;
import dev.gamescape.run.settings.MetaSchema;
import dev.gamescape.run.settings.OracleKind;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import java.util.function.IntFunction;

/** A game and the {@link PolicyFamily} in which some settings train it, on one device. */
public record RunComponents<P>(Settings settings, LoadedGame game, PolicyFamily<P> family, Workers workers) {
    public static RunComponents<?> of(Settings settings, LoadedGame game, Backend backend, Workers workers) {
        if (settings.get(OracleSchema.KIND) == OracleKind.PPO) {
            return new RunComponents<>(settings, game, new NeuralFamily(settings, game, backend, workers), workers);
        }
        PolicyFamily<double[]> family = game instanceof MixtureModel
                ? new PointFamily(Methods.localSearch(settings, new PointParameterization(), backend))
                : new TabularFamily(settings, game, backend);
        return new RunComponents<>(settings, game, family, workers);
    }

    /** Two of the oracles use no tensors, and so never start the engine. */
    public static boolean usesEngine(Settings settings) {
        return settings.get(OracleSchema.KIND).usesEngine();
    }

    /** The device that the settings ask for. */
    public static Backend backendFor(Settings settings, Resources resources) {
        DeviceRequest request = DeviceRequest.parse(settings.get(RunSchema.DEVICE));
        OracleKind oracle = settings.get(OracleSchema.KIND);
        if (usesEngine(settings)) {
            return Backend.choose(request, resources.games().permissions().python())
                    .requiringTorch();
        }
        if (request.kind() == DeviceRequest.Kind.CUDA) {
            throw new BadInputException("CUDA cannot be used: the " + oracle + " oracle runs on the CPU only");
        }
        return Backend.cpu();
    }

    /** The same components under settings that call for no others. */
    public RunComponents<P> with(Settings changed) {
        return new RunComponents<>(changed, game, family, workers);
    }

    public MetaGame<P> emptyMetaGame() {
        return MetaGame.empty(game.players(), settings.get(RunSchema.SHARED));
    }

    /** A fitted mixture plays episodes of its own, and reads no entry. */
    public TableBudget tableBudget() {
        boolean refines = game.players() == 2
                && settings.get(OracleSchema.KIND) == OracleKind.PPO
                && settings.get(MetaSchema.FIT_EPISODE_RATIO) == 0
                && settings.get(MetaSchema.MAX_EPISODE_RATIO) > 0;
        return new TableBudget(
                settings.get(MetaSchema.EPISODES),
                settings.get(MetaSchema.MAX_EPISODE_RATIO) * settings.trainingEpisodesPerIteration(game.players()),
                refines ? Math.min(settings.get(MetaSchema.EPISODES), settings.get(MetaSchema.TRUSTED_EPISODES)) : 0);
    }

    /** The loop before its first iteration, all in this process and with nothing stored. */
    public Psro<P> loop() {
        return loop(family.oracle(), family::payoffEvaluator, OwnParts.NONE);
    }

    /** The same with another oracle, other payoff evaluators for a number of episodes, and the user's own parts. */
    public Psro<P> loop(Oracle<P> oracle, IntFunction<PayoffEvaluator<P>> payoffEvaluators, OwnParts own) {
        return new Psro<>(
                Methods.of(
                        settings,
                        oracle,
                        family.mixtureRule(MixtureRule.averaging(settings.get(MetaSchema.AVERAGING))),
                        own),
                emptyMetaGame(),
                payoffEvaluators,
                tableBudget(),
                settings.get(RunSchema.SEED),
                workers);
    }
}
