package dev.gamescape.env.builtin;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.CodeDigest;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.RulesSource;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.game.Game;
import dev.gamescape.tables.NamedTable;
import dev.gamescape.tables.Reading;
import dev.gamescape.tables.TableHints;
import dev.gamescape.tables.format.EfgFile;
import dev.gamescape.tables.payoffs.ParsedTable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Whatever {@code --game} can name. The forms that a game has decide which oracles can play it. */
public interface LoadedGame {
    /** The name with all its parameters, or a file's path. */
    String name();

    /** Whether the two are one game. Games from files are told apart by their contents. */
    default boolean isSameAs(LoadedGame other) {
        return file().isPresent()
                ? Arrays.equals(file().get(), other.file().orElse(null))
                : other.file().isEmpty() && name().equals(other.name());
    }

    /** The game as it was opened, where this one adds to it. */
    default LoadedGame original() {
        return this;
    }

    /** Whether the game is a payoff table from a user's file. */
    default boolean isTableFile() {
        return false;
    }

    default int players() {
        return rules().map(Game::playerCount).orElse(2);
    }

    /** Whether the players may share a population. */
    boolean isSymmetric();

    boolean isConstantSum();

    /**
     * Plays a few random episodes of a user's environment, the first time only, and refuses it if it breaks a rule.
     *
     * @return what the user should know of the game, a line each; later play may add to it
     */
    default List<String> quickCheck() {
        return List.of();
    }

    /** The file that the game was read from, if any. A run keeps a copy. */
    default Optional<byte[]> file() {
        return Optional.empty();
    }

    /** Where the game was found, so that another process can open it too. */
    default GameOrigin origin() {
        return new GameOrigin(name(), null, false);
    }

    /** The digest of the game's source, if that can be read. */
    default CodeDigest code() {
        return CodeDigest.NONE;
    }

    /** Has later episodes played by new processes, if the game runs in others than this one. */
    default void restart() {}

    /** The table in the game's file, with the counts of games behind it, if it came from one. */
    default Optional<ParsedTable> parsed() {
        return Optional.empty();
    }

    /** How the game was read under these {@code table.*} settings, and which of them changed nothing. */
    default Reading reading(TableHints hints) {
        return Reading.explicit(
                        file().filter(EfgFile::matches).isPresent() ? "Gambit .efg" : "the game's own rules",
                        table().isPresent() ? "table" : "tree",
                        isConstantSum())
                .withNoEffect(hints.keys(key -> true));
    }

    /** Whether an episode takes about a thousand times as long as one of a game in Java. */
    default boolean isSlow() {
        return false;
    }

    /** The game as episodes to play, if it has any. */
    default Optional<EpisodeSource> episodes(Workers workers) {
        return rules().map(game -> new RulesSource(game, workers));
    }

    /** The game's rules, if this process has them. */
    default Optional<Game> rules() {
        return Optional.empty();
    }

    /** The compiled tree, if the game has rules and is small enough. Games that are more than one move cache it. */
    default Optional<GameTree> tree() {
        return rules().flatMap(GameTree::compile);
    }

    /** A table counts as a tree, which is compiled only if it is played. */
    default boolean isConstantSumTreeForTwo() {
        return players() == 2 && isConstantSum() && (table().isPresent() || tree().isPresent());
    }

    /** The game as a payoff table, if it is a single simultaneous move. */
    default Optional<NamedTable> table() {
        return Optional.empty();
    }
}
