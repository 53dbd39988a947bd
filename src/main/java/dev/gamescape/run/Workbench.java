package dev.gamescape.run;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Workers;
import dev.gamescape.builtin.Games;
import dev.gamescape.engine.Backend;
import dev.gamescape.exact.Judgement;
import dev.gamescape.exact.Plan;
import dev.gamescape.exact.TreeJudge;
import dev.gamescape.game.Game;
import dev.gamescape.oracle.DiversitySettings;
import dev.gamescape.oracle.Mixture;
import dev.gamescape.oracle.Oracle;
import dev.gamescape.oracle.PpoOracle;
import dev.gamescape.oracle.PpoSettings;
import dev.gamescape.policy.Architecture;
import dev.gamescape.policy.NeuralPolicy;
import dev.gamescape.policy.Safetensors;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.Psro;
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

/** The game, simulator, oracle and judge that some settings describe, on one device. */
final class Workbench {
    private final Settings settings;
    private final Backend backend;
    private final Workers workers;
    private final Game game;
    private final Architecture architecture;
    private final @Nullable PolicyTables tables;
    private final @Nullable TreeJudge judge;
    private final Simulator simulator;

    Workbench(Settings settings, Backend backend, Workers workers) {
        this.settings = settings;
        this.backend = backend;
        this.workers = workers;
        game = Games.create(settings.get(Schema.GAME));
        architecture = Architecture.of(game, settings.get(Schema.HIDDEN));
        Optional<GameTree> tree = GameTree.compile(game);
        tables = tree.map(compiled -> new PolicyTables(compiled, backend)).orElse(null);
        judge = tree.map(TreeJudge::new).orElse(null);
        String choice = settings.get(Schema.SIMULATOR);
        if (tables == null && choice.equals("tree")) {
            throw new BadInputException(game.name() + " is too large for a tree; set simulator to auto or batched");
        }
        simulator = tables == null || choice.equals("batched")
                ? new BatchedSimulator(game, backend, workers)
                : new TreeSimulator(tables, workers);
    }

    Game game() {
        return game;
    }

    /** The loop, with the stored iterations taken up. */
    Psro<NeuralPolicy> loop(List<Iteration<NeuralPolicy>> finished) {
        DiversitySettings diversity = new DiversitySettings(
                settings.get(Schema.DIVERSITY_WEIGHT),
                settings.get(Schema.DIVERSITY_SCALED),
                settings.get(Schema.DIVERSITY_POSITIVE));
        Psro<NeuralPolicy> loop = new Psro<>(
                oracle(diversity),
                referee(settings.get(Schema.PAYOFF_EPISODES)),
                settings.get(Schema.SHARED),
                settings.get(Schema.AVERAGING),
                settings.get(Schema.SEED),
                workers);
        finished.forEach(loop::replay);
        return loop;
    }

    Referee<NeuralPolicy> referee(int episodes) {
        return (first, second, seed) -> simulator.match(first, second, episodes, seed);
    }

    Oracle<NeuralPolicy> oracle(DiversitySettings diversity) {
        PpoSettings ppo = new PpoSettings(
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
        return new PpoOracle(architecture, ppo, diversity, simulator, backend);
    }

    NeuralPolicy decode(byte[] file) {
        return Safetensors.decode(file, architecture);
    }

    /** A mixture in sequence form, if the game has a tree. */
    Optional<Plan> plan(int player, Mixture<NeuralPolicy> mixture) {
        return Optional.ofNullable(tables)
                .map(known ->
                        Plan.of(known.tree().informationStates(player), mixture, policy -> known.of(policy, player)));
    }

    /** The exact values of two mixtures, if the game has a tree. */
    Optional<Judgement> judge(Mixture<NeuralPolicy> first, Mixture<NeuralPolicy> second) {
        return Optional.ofNullable(judge)
                .map(known -> known.judge(
                        plan(0, first).orElseThrow(), plan(1, second).orElseThrow()));
    }
}
