package dev.gamescape.run.family;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.Safetensors;
import dev.gamescape.oracle.neural.PpoOracle;
import dev.gamescape.policy.FixedOpponent;
import dev.gamescape.psro.MixtureRule;
import dev.gamescape.psro.PayoffEvaluator;
import dev.gamescape.psro.mixture.FittedMixture;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.rl.rollout.EpisodeSampler;
import dev.gamescape.rl.rollout.PolicyTables;
import dev.gamescape.rl.rollout.RemoteShards;
import dev.gamescape.rl.rollout.Simulator;
import dev.gamescape.rl.rollout.TreeOrBatchedSimulator;
import dev.gamescape.rl.rollout.TreeSimulator;
import dev.gamescape.run.settings.MetaSchema;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.settings.SimulatorKind;
import dev.gamescape.run.settings.Teams;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Networks trained by PPO, with payoffs by simulation. */
public final class NeuralFamily implements PolicyFamily<Policy> {
    private static final int OPPONENT_FILE_BYTES = Safetensors.encode(new double[1]).length;

    private final List<Architecture> architectures;
    private final NeuralInspector inspector;
    private final Simulator simulator;
    private final PpoOracle oracle;
    private final Settings settings;
    private final EpisodeSource source;
    private final @Nullable PolicyTables tables;
    private final Workers workers;
    private final FixedOpponent.Opponents opponents = new FixedOpponent.Opponents();

    NeuralFamily(Settings settings, LoadedGame game, Backend backend, Workers workers) {
        this(settings, game, backend, workers, null);
    }

    /** A family whose batched simulator has its shards played by {@code remote}, if that is given. */
    public NeuralFamily(
            Settings settings, LoadedGame game, Backend backend, Workers workers, @Nullable RemoteShards remote) {
        this.settings = settings;
        source = game.episodes(workers).orElseThrow();
        architectures = IntStream.range(0, source.players())
                .mapToObj(player -> PpoConfiguration.architecture(settings, source, player))
                .toList();
        this.workers = workers;
        tables = game.tree().map(tree -> new PolicyTables(tree, backend)).orElse(null);
        inspector = new NeuralInspector(game.name(), tables);
        boolean jointCritic = settings.get(OracleSchema.JOINT_CRITIC);
        boolean tabulates = architectures.get(0).mergesRows() && !jointCritic;
        SimulatorKind choice = settings.get(RunSchema.SIMULATOR);
        if (choice == SimulatorKind.TREE && (tables == null || !tabulates)) {
            throw new BadInputException((tables == null
                            ? game.name() + " is too large for a tree"
                            : "a network with memory or a joint-action critic cannot be trained on a tree")
                    + "; set simulator to auto or batched");
        }
        BatchedSimulator batched = new BatchedSimulator(
                source,
                backend,
                workers,
                settings.get(OracleSchema.SHARDS),
                remote,
                jointCritic,
                settings.get(OracleSchema.EXPLORATION));
        simulator = tables == null || !tabulates || choice == SimulatorKind.BATCHED
                ? batched
                : new TreeOrBatchedSimulator(new TreeSimulator(tables, workers), batched);

        // In Python, each group of episodes that begins together takes a process of its own.
        boolean isBatched = simulator instanceof BatchedSimulator;
        String start = settings.get(RunSchema.START);
        oracle = new PpoOracle(
                (player, seed) -> initial(game, start, player, seed),
                PpoConfiguration.response(
                        settings, architectures, isBatched && backend.isCuda(), isBatched && !game.isSlow()),
                Teams.firstMates(settings, source.players())::get,
                simulator,
                backend,
                workers);
    }

    /** A new network, which in a table may favour the strategy that {@code start} names. */
    private NeuralPolicy initial(LoadedGame game, String start, int player, long seed) {
        NeuralPolicy policy = NeuralPolicy.initial(architectures.get(player), seed);
        int action = start.equals("random")
                ? -1
                : game.table()
                        .map(table -> table.labels().get(player).indexOf(start))
                        .orElse(-1);
        return action < 0 ? policy : policy.favouring(action);
    }

    /** Where the fixed opponents among the members find their policies. */
    public FixedOpponent.Opponents opponents() {
        return opponents;
    }

    public Architecture architecture(int player) {
        return architectures.get(player);
    }

    public Simulator simulator() {
        return simulator;
    }

    @Override
    public List<String> summary() {
        return TrainingSummary.of(settings, architectures);
    }

    @Override
    public void requireTrainable() {
        if (simulator instanceof BatchedSimulator) {
            architectures.stream()
                    .distinct()
                    .forEach(network -> MemoryBudget.require(
                            settings, network, source, Runtime.getRuntime().maxMemory()));
        }
    }

    @Override
    public PpoOracle oracle() {
        return oracle;
    }

    @Override
    public PayoffEvaluator<Policy> payoffEvaluator(int episodes) {
        return simulator instanceof BatchedSimulator batched
                ? new BatchedEvaluator(batched, episodes, settings.get(OracleSchema.EPISODES))
                : (policies, seed) -> simulator.match(policies, episodes, seed);
    }

    @Override
    public MixtureRule<Policy> mixtureRule(MixtureRule<Policy> averaging) {
        int episodes = (int) Math.ceil(
                settings.get(MetaSchema.FIT_EPISODE_RATIO) * settings.trainingEpisodesPerIteration(source.players()));
        long seed = Seeds.derive(settings.get(RunSchema.SEED), "mixture");
        return episodes == 0 || tables == null
                ? averaging
                : new FittedMixture(new EpisodeSampler(tables), averaging, episodes, seed, workers);
    }

    @Override
    public PolicyCodec<Policy> codec() {
        return new PolicyCodec<>(
                policy -> policy instanceof FixedOpponent fixed
                        ? Safetensors.encode(new double[] {fixed.number()})
                        : Safetensors.encode((NeuralPolicy) policy),
                this::decode);
    }

    /** A fixed opponent's file is a vector that holds its number, and is shorter than any network's. */
    private Policy decode(byte[] file, int player) {
        return file.length == OPPONENT_FILE_BYTES
                ? new FixedOpponent((int) Math.max(0, Safetensors.decode(file, 1)[0]), opponents)
                : Safetensors.decode(file, architectures.get(player));
    }

    @Override
    public PolicyInspector<Policy> inspector() {
        return inspector;
    }
}
