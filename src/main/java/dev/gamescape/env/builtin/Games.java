package dev.gamescape.env.builtin;

import java.util.List;
import java.util.Optional;

/** The registry of built-in games. To add one, give its class a {@link GameType} and list that here. */
public final class Games {
    public static final List<GameType> ALL = List.of(
            KuhnPoker.TYPE,
            LeducPoker.TYPE,
            Blotto.TYPE,
            LiarsDice.TYPE,
            Goofspiel.TYPE,
            PhantomGame.TIC_TAC_TOE,
            PhantomGame.DARK_HEX,
            ConnectFour.TYPE,
            RepeatedRps.TYPE,
            RpsX.TYPE,
            MixtureModel.TYPE,
            RandomTable.TYPE);

    private Games() {}

    public static List<String> names() {
        return ALL.stream().map(GameType::name).toList();
    }

    /** The built-in type that a specification names, whatever its parameters. Empty for any other game. */
    public static Optional<GameType> typeOf(String specification) {
        return GameSpecs.baseName(specification)
                .flatMap(name ->
                        ALL.stream().filter(type -> type.name().equals(name)).findFirst());
    }

    /** A built-in game, such as {@code leduc} or {@code blotto(coins=10,fields=3)}. */
    public static LoadedGame open(String specification) {
        GameType type = typeOf(specification).orElseThrow();
        return type.factory().apply(GameSpecs.arguments(specification, type.parameters()));
    }
}
