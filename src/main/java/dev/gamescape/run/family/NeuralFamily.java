package dev.gamescape.run.family;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.Safetensors;
import dev.gamescape.oracle.neural.PpoOracle;
import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.PayoffEvaluator;
import dev.gamescape.rl.ppo.PpoSettings;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.rl.rollout.PolicyTables;
import dev.gamescape.rl.rollout.Simulator;
import dev.gamescape.rl.rollout.TreeSimulator;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.settings.SimulatorKind;

/** Networks trained by PPO, with payoffs by simulation. */
final class NeuralFamily implements PolicyFamily<NeuralPolicy> {
    private final Architecture architecture;
    private final NeuralInspector inspector;
    private final Simulator simulator;
    private final PpoOracle oracle;

    NeuralFamily(Settings settings, LoadedGame game, Backend backend, Workers workers) {
        EpisodeSource source = game.episodes(workers).orElseThrow();
        architecture = new Architecture(
                source.observationSpace(0).size(),
                settings.get(OracleSchema.HIDDEN),
                source.actionSpace(0).maskSize());
        PolicyTables tables =
                game.tree().map(tree -> new PolicyTables(tree, backend)).orElse(null);
        inspector = new NeuralInspector(game.name(), architecture, tables);
        SimulatorKind choice = settings.get(RunSchema.SIMULATOR);
        if (tables == null && choice == SimulatorKind.TREE) {
            throw new BadInputException(game.name() + " is too large for a tree; set simulator to auto or batched");
        }
        simulator = tables == null || choice == SimulatorKind.BATCHED
                ? new BatchedSimulator(source, backend, workers)
                : new TreeSimulator(tables, workers);
        String start = settings.get(RunSchema.START);
        oracle = new PpoOracle(
                architecture,
                player -> start.equals("random")
                        ? -1
                        : game.table()
                                .map(table -> table.labels().get(player).indexOf(start))
                                .orElse(-1),
                ppo(settings),
                simulator,
                backend,
                workers);
    }

    private static PpoSettings ppo(Settings settings) {
        return new PpoSettings(
                settings.get(OracleSchema.UPDATES),
                settings.get(OracleSchema.EPISODES),
                settings.get(OracleSchema.EPOCHS),
                settings.get(OracleSchema.LEARNING_RATE),
                settings.get(OracleSchema.CLIP),
                settings.get(OracleSchema.GAE_LAMBDA),
                settings.get(OracleSchema.VALUE_WEIGHT),
                settings.get(OracleSchema.ENTROPY),
                settings.get(OracleSchema.FINAL_ENTROPY_FRACTION),
                settings.get(OracleSchema.ENTROPY_DECAY_ITERATIONS),
                settings.get(OracleSchema.INITIAL_LOGIT_SCALE));
    }

    @Override
    public Oracle<NeuralPolicy> oracle() {
        return oracle;
    }

    @Override
    public NeuralPolicy exploiter(OracleRequest<NeuralPolicy> request) {
        return oracle.exploiter(request);
    }

    @Override
    public PayoffEvaluator<NeuralPolicy> payoffEvaluator(int episodes) {
        return (policies, seed) -> simulator.match(policies.get(0), policies.get(1), episodes, seed);
    }

    @Override
    public PolicyCodec<NeuralPolicy> codec() {
        return new PolicyCodec<>(Safetensors::encode, (file, player) -> Safetensors.decode(file, architecture));
    }

    @Override
    public PolicyInspector<NeuralPolicy> inspector() {
        return inspector;
    }
}
