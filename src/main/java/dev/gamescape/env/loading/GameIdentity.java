package dev.gamescape.env.loading;

import dev.gamescape.base.WorkFailedException;
import dev.gamescape.env.batch.CodeDigest;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.conformance.GameFingerprint;
import dev.gamescape.env.conformance.TreeDigest;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run knows of a user's game, by which it finds the game again and notices a change. The names are part of a
 * run's format.
 *
 * @param name the specification, with its parameters
 * @param source the game's file, relative to the run's folder and with slashes
 * @param absoluteSource the same as it was last found
 * @param padded whether two players' spaces are padded to one size, which only a migrated run asks for
 * @param informationStates a hash of those of its tree, if it has one
 */
public record GameIdentity(
        String name,
        @Nullable String source,
        @Nullable String absoluteSource,
        boolean padded,
        List<PlayerSpaces> players,
        @Nullable String informationStates,
        GameFingerprint fingerprint) {
    /** A stored identity that lacks a part is refused as it is read. */
    public GameIdentity {
        Stream.of(name, fingerprint).forEach(Objects::requireNonNull);
        players = List.copyOf(players);
    }

    /** All that takes no play. */
    public static GameIdentity outline(LoadedGame game) {
        return new GameIdentity(
                game.name(),
                null,
                null,
                game.origin().padded(),
                PlayerSpaces.of(game),
                game.table().isPresent()
                        ? null
                        : game.tree().map(TreeDigest::informationStates).orElse(null),
                GameFingerprint.NONE);
    }

    /** With a fingerprint, unless the game is a file, of which a run keeps a copy. */
    public static GameIdentity of(LoadedGame game) {
        GameIdentity outline = outline(game);
        if (game.file().isPresent()) {
            return outline;
        }
        try {
            return outline.with(GameFingerprint.of(game));
        } catch (WorkFailedException reachedByProbes) {
            // Training may never go there, and says what is wrong if it does.
            return outline.with(GameFingerprint.NONE.with(game.code()));
        }
    }

    public GameIdentity with(GameFingerprint other) {
        return new GameIdentity(name, source, absoluteSource, padded, players, informationStates, other);
    }

    /** With the game's file in this place, for a run in a folder that exists. */
    public GameIdentity at(@Nullable String file, Path folder) {
        String relative;
        try {
            relative = file == null
                    ? null
                    : folder.toRealPath()
                            .relativize(Path.of(file).toRealPath())
                            .toString()
                            .replace(File.separatorChar, '/');
        } catch (IOException | IllegalArgumentException goneOrOnAnotherDrive) {
            relative = null;
        }
        return new GameIdentity(name, relative, file, padded, players, informationStates, fingerprint);
    }

    /** The game's file: where it lay from the run's folder, or else where it was. */
    public Optional<File> findSource(Path folder) {
        return Stream.of(
                        source == null ? null : new File(folder.toFile(), source),
                        absoluteSource == null ? null : new File(absoluteSource))
                .filter(Objects::nonNull)
                .filter(File::isFile)
                .findFirst()
                .map(GameIdentity::canonical);
    }

    private static File canonical(File file) {
        try {
            return file.getCanonicalFile();
        } catch (IOException e) {
            return file.getAbsoluteFile();
        }
    }

    /** Compares a game in Java or Python with this one. It is played only if its players and spaces are the same. */
    public GameChange compareWith(LoadedGame game) {
        List<String> findings = new ArrayList<>(changedSpaces(PlayerSpaces.of(game)));
        boolean playable = findings.isEmpty();
        // Python's parameters are in the digest of its code, where a default and the same value written out are equal.
        if (GameSpecs.source(name).isEmpty()
                && !name.replace(" ", "").equals(game.name().replace(" ", ""))) {
            findings.add("it was " + name + " and is " + game.name());
        }
        CodeDigest code = game.code();
        findings.addAll(code.retunedSince(fingerprint.code()));
        if (playable) {
            findings.addAll(fingerprint.differences(game));
        }
        return new GameChange(
                findings,
                fingerprint.code().definitions().isEmpty() ? List.of() : code.editedSince(fingerprint.code()));
    }

    /** Whether policies for this game can play another as they are. Tabular ones need the same information states. */
    public boolean fits(LoadedGame game, boolean tabular) {
        GameIdentity now = outline(game);
        return !players.isEmpty()
                && players.size() == now.players.size()
                && IntStream.range(0, players.size())
                        .allMatch(player -> now.players.get(player).areSameAs(players.get(player)))
                && (!tabular || Objects.equals(informationStates, now.informationStates));
    }

    /** Whether the game has another number of players, or has lost a feature or an action, so that no member fits. */
    public boolean rulesOutTransferTo(LoadedGame game) {
        if (players.isEmpty()) {
            return false;
        }
        List<PlayerSpaces> now = PlayerSpaces.of(game);
        return players.size() != now.size()
                || IntStream.range(0, now.size())
                        .anyMatch(player -> now.get(player).isSmallerThan(players.get(player)));
    }

    /** A phrase for each way in which other players or their spaces differ from these. */
    public List<String> changedSpaces(List<PlayerSpaces> now) {
        if (players.isEmpty()) {
            return List.of();
        }
        List<String> agents = agents(players);
        if (players.size() != now.size()
                || (!agents.isEmpty() && !agents(now).isEmpty() && !agents.equals(agents(now)))) {
            return List.of("it had " + describe(players) + " and now has " + describe(now));
        }
        return IntStream.range(0, now.size())
                .boxed()
                .flatMap(player -> now.get(player).changesSince(players.get(player), player).stream())
                .toList();
    }

    private static List<String> agents(List<PlayerSpaces> players) {
        return players.stream()
                .map(player -> player.layout().agent())
                .filter(agent -> !agent.isEmpty())
                .toList();
    }

    private static String describe(List<PlayerSpaces> players) {
        List<String> agents = agents(players);
        return players.size() + (agents.isEmpty() ? " players" : " agents (" + String.join(", ", agents) + ")");
    }
}
