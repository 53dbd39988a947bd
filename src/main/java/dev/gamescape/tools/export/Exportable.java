package dev.gamescape.tools.export;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.batch.Layout;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.env.loading.PlayerSpaces;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.Safetensors;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.Member;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Mixture;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.policy.RunPolicies;
import dev.gamescape.run.settings.OracleKind;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.store.StoredGame;
import dev.gamescape.run.store.StoredNetworks;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.solver.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What an ONNX export is made of. Each list has an entry for each player. */
public record Exportable(String game, List<Mixture<?>> mixtures, List<List<String>> names, List<Layout> layouts) {
    public static Exportable of(TrainedRun<?> run) {
        if (!(run.mixture(0).policies().get(Vectors.argMax(run.mixture(0).weights())) instanceof NeuralPolicy)) {
            throw new BadInputException(
                    "ONNX is for networks, and this run's oracle trains none; use --format tabular");
        }
        int players = run.game().players();
        return new Exportable(
                run.game().name(),
                IntStream.range(0, players).<Mixture<?>>mapToObj(run::mixture).toList(),
                IntStream.range(0, players)
                        .mapToObj(player -> names(run.members(player)))
                        .toList(),
                IntStream.range(0, players).mapToObj(run.episodes()::layout).toList());
    }

    /**
     * From a run's files alone, if it has recorded a Python game's spaces. The game is not run, and may have changed.
     *
     * @param member the name or id of the one member to export, or null for the mixture
     */
    public static Optional<Exportable> withoutGame(StoredRun run, @Nullable String member, GameLoader games) {
        StoredGame game = run.requirePolicies().storedGame(games);
        List<Layout> layouts = game.isCode()
                ? game.identity().players().stream().map(PlayerSpaces::layout).toList()
                : List.of();
        if (layouts.stream().allMatch(layout -> layout.agent().isEmpty())
                || run.settings().get(OracleSchema.KIND) != OracleKind.PPO) {
            return Optional.empty();
        }
        // A fixed opponent's file is no network, and it has no weight.
        List<Iteration<Object>> iterations =
                run.iterations((file, player) -> StoredNetworks.architecture(file, run.settings())
                        .<Object>map(network -> Safetensors.decode(file, network))
                        .orElse(file));
        MetaGame<Object> metaGame = MetaGame.empty(
                        layouts.size(), run.settings().get(RunSchema.SHARED))
                .grownBy(iterations.stream().map(Iteration::growth).toList());
        List<Mixture<?>> mixtures = List.copyOf(metaGame.mixtures(
                member == null
                        ? iterations.get(iterations.size() - 1).mixture()
                        : RunPolicies.only(metaGame, member, run.folder())));
        boolean described = mixtures.stream()
                .allMatch(mixture ->
                        mixture.support().allMatch(id -> mixture.policies().get(id) instanceof NeuralPolicy));
        return Optional.of(new Exportable(
                        run.settings().get(RunSchema.GAME),
                        mixtures,
                        IntStream.range(0, layouts.size())
                                .mapToObj(player -> names(metaGame.members(player)))
                                .toList(),
                        layouts))
                .filter(whole -> described);
    }

    private static List<String> names(List<? extends Member<?>> members) {
        return members.stream().map(Member::name).toList();
    }

    NeuralPolicy network(int player, int member) {
        return (NeuralPolicy) mixtures.get(player).policies().get(member);
    }
}
