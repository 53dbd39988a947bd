package dev.gamescape.run.preset;

import dev.gamescape.env.builtin.Games;
import dev.gamescape.env.builtin.LoadedGame;
import java.util.List;
import java.util.Optional;

/** A game's default settings: those tuned for a built-in game, and for any other the general ones. */
public final class Presets {
    private static final Defaults SIMULATED_TABLE =
            Defaults.NONE.with("meta.maxEpisodeRatio", 0.9).with("meta.averaging", 0.33);
    private static final Defaults LOGIT = SIMULATED_TABLE.with("meta.solver", "logit");

    private Presets() {}

    /** The defaults of the game that a specification names. */
    public static Defaults of(String specification, LoadedGame game, Sizing sizing) {
        Defaults forTwo = Games.typeOf(specification)
                .flatMap(type -> tuned(type.name(), game, sizing))
                .orElseGet(() -> GeneralDefaults.of(game, sizing));
        return GeneralDefaults.withShared(game.players() > 2 ? ManyPlayerDefaults.over(forTwo, game) : forTwo, game);
    }

    private static Optional<Defaults> tuned(String name, LoadedGame game, Sizing sizing) {
        return switch (name) {
            case "kuhn" ->
                whileTree(
                        game,
                        SIMULATED_TABLE
                                .with("iterations", 30)
                                .with("network.hidden", List.of(32, 32))
                                .with("oracle.updates", 40)
                                .with("meta.episodes", 20_000));
            case "leduc" -> whileTree(game, LOGIT.with("iterations", 54));
            case "goofspiel" -> whileTree(game, LOGIT.with("iterations", 60));
            case "liars-dice" ->
                whileTree(
                        game,
                        LOGIT.with("iterations", 96)
                                .with("oracle.episodes", 4096)
                                .with("meta.episodes", 20_000));
            case "blotto" ->
                Optional.of(SIMULATED_TABLE
                        .with("iterations", 80)
                        .with("network.hidden", List.of(16))
                        .with("oracle.updates", 40)
                        .with("oracle.entropy", 0.1));
            case "rps-x" ->
                Optional.of(
                        GeneralDefaults.of(game, sizing).with("iterations", 30).with("population.start", "rock"));
            case "mixture" ->
                Optional.of(Defaults.NONE
                        .with("oracle.kind", "gradient")
                        .with("search.steps", 100)
                        .with("search.stepSize", 0.3)
                        .with("diversity.scaled", false));
            default -> Optional.empty();
        };
    }

    /** Defaults that were tuned on a tree, while the game's parameters leave it small enough for one. */
    private static Optional<Defaults> whileTree(LoadedGame game, Defaults tuned) {
        return game.tree().map(any -> tuned);
    }
}
