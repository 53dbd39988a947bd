package dev.gamescape.run.family;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.exact.ExploitabilityEvaluator;
import dev.gamescape.exact.LinearEvaluator;
import dev.gamescape.exact.LinearGame;
import dev.gamescape.exact.SequenceForm;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.Safetensors;
import dev.gamescape.oracle.neural.PpoOracle;
import dev.gamescape.psro.Mixture;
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
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Networks trained by PPO, with payoffs by simulation. */
final class NeuralFamily implements PolicyFamily<NeuralPolicy> {
    private final String name;
    private final Architecture architecture;
    private final @Nullable GameTree tree;
    private final @Nullable LinearEvaluator<NeuralPolicy> exploitability;
    private final Simulator simulator;
    private final PpoOracle oracle;

    NeuralFamily(Settings settings, LoadedGame game, Backend backend, Workers workers) {
        name = game.name();
        EpisodeSource source = game.episodes(workers).orElseThrow();
        architecture = new Architecture(
                source.observationSpace(0).size(),
                settings.get(OracleSchema.HIDDEN),
                source.actionSpace(0).maskSize());
        tree = game.tree().orElse(null);
        PolicyTables tables = tree == null ? null : new PolicyTables(tree, backend);
        exploitability = tables == null ? null : evaluatorOf(tables);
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

    private static LinearEvaluator<NeuralPolicy> evaluatorOf(PolicyTables tables) {
        LinearGame linear = new SequenceForm(tables.tree());
        return new LinearEvaluator<>(linear, (policy, player) -> {
            float[] table = tables.of(policy, player);
            return linear.space(player).plan(move -> table[move]);
        });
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
    public byte[] encode(NeuralPolicy policy) {
        return Safetensors.encode(policy);
    }

    @Override
    public NeuralPolicy decode(byte[] file, int player) {
        return Safetensors.decode(file, architecture);
    }

    @Override
    public double[] probabilities(NeuralPolicy policy, int player, PolicyInput input) {
        return policy.probabilities(input.observation(), input.legal());
    }

    @Override
    public NeuralPolicy uniformPolicy() {
        return new NeuralPolicy(architecture, new float[architecture.parameters()]);
    }

    @Override
    public Optional<ExploitabilityEvaluator<NeuralPolicy>> exploitability() {
        return Optional.ofNullable(exploitability);
    }

    @Override
    public List<Behaviour> behaviours(int player, Mixture<NeuralPolicy> mixture) {
        if (tree == null || exploitability == null) {
            throw new BadInputException(
                    name + " is too large to enumerate, so its policy cannot be written as a table");
        }
        return Behaviour.onTree(tree.informationStates(player), exploitability.plan(player, mixture));
    }
}
