package dev.gamescape.run;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Workers;
import dev.gamescape.builtin.AnyGame;
import dev.gamescape.engine.Backend;
import dev.gamescape.episode.EpisodeSource;
import dev.gamescape.exact.Judge;
import dev.gamescape.exact.LinearGame;
import dev.gamescape.exact.LinearJudge;
import dev.gamescape.exact.SequenceForm;
import dev.gamescape.oracle.Mixture;
import dev.gamescape.oracle.Oracle;
import dev.gamescape.oracle.PpoOracle;
import dev.gamescape.oracle.PpoSettings;
import dev.gamescape.oracle.Request;
import dev.gamescape.policy.Architecture;
import dev.gamescape.policy.NeuralPolicy;
import dev.gamescape.policy.Safetensors;
import dev.gamescape.psro.Referee;
import dev.gamescape.settings.Schema;
import dev.gamescape.settings.Settings;
import dev.gamescape.simulation.BatchedSimulator;
import dev.gamescape.simulation.PolicyTables;
import dev.gamescape.simulation.Simulator;
import dev.gamescape.simulation.TreeSimulator;
import dev.gamescape.tree.GameTree;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Networks trained by PPO, with payoffs by simulation. */
final class NeuralDomain implements Domain<NeuralPolicy> {
    private final String name;
    private final Architecture architecture;
    private final @Nullable GameTree tree;
    private final @Nullable LinearJudge<NeuralPolicy> judge;
    private final Simulator simulator;
    private final PpoOracle oracle;

    NeuralDomain(Settings settings, AnyGame game, Backend backend, Workers workers) {
        name = game.name();
        EpisodeSource source = game.episodes(workers).orElseThrow();
        architecture = new Architecture(source.observationSize(), settings.get(Schema.HIDDEN), source.actionCount());
        tree = game.rules().flatMap(GameTree::compile).orElse(null);
        PolicyTables tables = tree == null ? null : new PolicyTables(tree, backend);
        judge = tables == null ? null : judgeOf(tables);
        String choice = settings.get(Schema.SIMULATOR);
        if (tables == null && choice.equals("tree")) {
            throw new BadInputException(game.name() + " is too large for a tree; set simulator to auto or batched");
        }
        simulator = tables == null || choice.equals("batched")
                ? new BatchedSimulator(source, backend, workers)
                : new TreeSimulator(tables, workers);
        String start = settings.get(Schema.START);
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

    private static LinearJudge<NeuralPolicy> judgeOf(PolicyTables tables) {
        LinearGame linear = new SequenceForm(tables.tree());
        return new LinearJudge<>(linear, (policy, player) -> {
            float[] table = tables.of(policy, player);
            return linear.space(player).plan(move -> table[move]);
        });
    }

    private static PpoSettings ppo(Settings settings) {
        return new PpoSettings(
                settings.get(Schema.UPDATES),
                settings.get(Schema.EPISODES),
                settings.get(Schema.EPOCHS),
                settings.get(Schema.LEARNING_RATE),
                settings.get(Schema.CLIP),
                settings.get(Schema.LAMBDA),
                settings.get(Schema.VALUE_WEIGHT),
                settings.get(Schema.ENTROPY),
                settings.get(Schema.COOLING),
                settings.get(Schema.COOLING_ITERATIONS),
                settings.get(Schema.WARM_START));
    }

    @Override
    public Oracle<NeuralPolicy> oracle() {
        return oracle;
    }

    @Override
    public NeuralPolicy exploiter(Request<NeuralPolicy> request) {
        return oracle.exploiter(request);
    }

    @Override
    public Referee<NeuralPolicy> referee(int episodes) {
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
    public double[] probabilities(NeuralPolicy policy, int player, Sight sight) {
        return policy.probabilities(sight.observation(), sight.legal());
    }

    @Override
    public NeuralPolicy uniformPolicy() {
        return new NeuralPolicy(architecture, new float[architecture.parameters()]);
    }

    @Override
    public Optional<Judge<NeuralPolicy>> judge() {
        return Optional.ofNullable(judge);
    }

    @Override
    public List<Behaviour> behaviours(int player, Mixture<NeuralPolicy> mixture) {
        if (tree == null || judge == null) {
            throw new BadInputException(
                    name + " is too large to enumerate, so its policy cannot be written as a table");
        }
        return Behaviour.onTree(tree.informationStates(player), judge.plan(player, mixture));
    }
}
