package dev.gamescape.tools.play;

import dev.gamescape.base.Disk;
import dev.gamescape.base.Numbers;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.batch.Layout;
import dev.gamescape.env.batch.Rendering;
import dev.gamescape.env.batch.TextObservation;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.builtin.Games;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a person is shown. A rendering is a spectator's view, so it stands in only where the game has no words of its
 * own for a player, and hides nothing. Built-in and OpenSpiel games have such words.
 */
final class PlayerView implements AutoCloseable {
    private static final int MAX_NAMED_FEATURES = 64;

    private final EpisodeSource source;
    private final boolean rendered;

    /** Whether a player's text is only their observation, as Python prints it. */
    private final boolean rawText;

    private @Nullable Path picture;

    /** {@code render} is the user's choice, if they made one. */
    PlayerView(String game, EpisodeSource source, @Nullable Boolean render) {
        this.source = source;
        boolean ownWords = Games.typeOf(game).isPresent() || game.startsWith(GameSpecs.OPEN_SPIEL);
        rendered = !ownWords && (render == null ? RenderTrial.hidesNothing(source) : render);
        rawText = !ownWords && GameSpecs.isPython(game);
    }

    Episodes begin(long seed) {
        return rendered ? source.beginRendered(0, 1, seed) : source.begin(0, 1, seed);
    }

    /** For a player who is acting, or once the episode is over. It may be empty. */
    String of(Episodes live, int player) {
        TextObservation own = live.textObservation(0, player);
        boolean acting = live.isActing(0, player);
        boolean wordless = rawText || own.text().isBlank() || own.text().equals(own.informationState());
        String plain = acting && (rawText || own.text().isBlank()) ? observation(live, player, own.text()) : own.text();
        Optional<Rendering> shown = rendered && wordless ? live.render(0) : Optional.empty();
        if (shown.isEmpty()) {
            return plain;
        }
        byte[] png = shown.get().png();
        return (shown.get().text().isBlank() ? plain : shown.get().text())
                + (png == null ? "" : "\nThe picture is in " + write(png));
    }

    private String observation(Episodes live, int player, String printed) {
        Layout layout = source.layout(player);
        int size = source.observationSpace(player).size();
        boolean named = !layout.features().isEmpty();
        if (source.observationSpace(player).isBytes() || size > MAX_NAMED_FEATURES || (!named && !printed.isBlank())) {
            return printed;
        }
        float[] values = live.observation(0, player);
        return IntStream.range(0, size)
                .mapToObj(
                        feature -> (named ? layout.featureName(feature) + " " : "") + Numbers.rounded(values[feature]))
                .collect(Collectors.joining(", ", "You see: ", ""));
    }

    /** Always to one file, so that a viewer that reloads it follows the game. */
    private Path write(byte[] png) {
        try {
            Path file = picture == null
                    ? Files.createTempDirectory("gamescape-play").resolve("game.png")
                    : picture;
            picture = file;
            Disk.write(file, png);
            return file;
        } catch (IOException e) {
            throw new WorkFailedException("cannot write the game's picture: " + Disk.cause(e), e);
        }
    }

    @Override
    public void close() {
        if (picture != null) {
            Disk.delete(picture);
            Optional.ofNullable(picture.getParent()).ifPresent(Disk::delete);
        }
    }
}
