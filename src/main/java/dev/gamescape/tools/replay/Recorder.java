package dev.gamescape.tools.replay;

import dev.gamescape.base.Seeds;
import dev.gamescape.behaviour.GameWords;
import dev.gamescape.behaviour.LineupBatch;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.batch.Rendering;
import dev.gamescape.game.Policy;
import dev.gamescape.tools.replay.Replay.Frame;
import dev.gamescape.tools.replay.Replay.Move;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Plays episodes, and keeps what the game shows at each step. */
public final class Recorder {
    private final EpisodeSource source;
    private final GameWords words;

    /** The policy in each seat of an episode, and its name. */
    public record Lineup(List<Policy> policies, List<String> names) {}

    public Recorder(EpisodeSource source) {
        this.source = source;
        words = new GameWords(source);
    }

    /**
     * Records an episode of each lineup. They are played one at a time, since some games allow only one instance.
     *
     * @param maxSize the characters that all may take. An episode that has used its part plays on unrecorded
     * @param timeIsUp asked at each step; the episode then ends where it is, and the later ones are left out
     */
    public List<Replay> record(List<Lineup> lineups, long seed, long maxSize, BooleanSupplier timeIsUp) {
        List<Replay> replays = new ArrayList<>();
        for (Lineup lineup : lineups) {
            long own = Seeds.derive(seed, replays.size());
            try (LineupBatch batch = new LineupBatch(source, List.of(lineup.policies()), own, true)) {
                Recording recording = new Recording(batch, maxSize / lineups.size());
                recording.show();
                while (!timeIsUp.getAsBoolean() && batch.act()) {
                    recording.noteMoves();
                    batch.step();
                    recording.show();
                }
                replays.add(recording.replay(lineup));
            }
            if (timeIsUp.getAsBoolean()) {
                break;
            }
        }
        return replays;
    }

    private final class Recording {
        private final LineupBatch batch;
        private final Episodes episodes;
        private final List<Frame> frames = new ArrayList<>();
        private List<Move> moves = List.of();
        private long room;
        private int steps;

        Recording(LineupBatch batch, long room) {
            this.batch = batch;
            this.room = room;
            episodes = batch.episodes();
        }

        private IntStream players() {
            return IntStream.range(0, source.players());
        }

        private IntStream acting() {
            return players().filter(player -> episodes.isActing(0, player));
        }

        boolean isLive() {
            return acting().findAny().isPresent();
        }

        void noteMoves() {
            steps++;
            moves = acting().filter(player -> room > 0)
                    .mapToObj(player -> new Move(player, words.action(episodes, 0, player, batch.action(0, player))))
                    .toList();
        }

        void show() {
            if (room > 0) {
                Rendering shown = episodes.render(0).orElseGet(() -> new Rendering(views(), null));
                Frame frame = new Frame(GameWords.plain(shown.text()), shown.png(), moves);
                frames.add(frame);
                room -= frame.size();
            }
        }

        /** For a game that renders nothing: what it tells those who are to act, or everyone at the end. */
        private String views() {
            return (isLive() ? acting() : players())
                    .mapToObj(player -> {
                        String text = episodes.textObservation(0, player).text();
                        return text.isBlank() ? "" : "To " + words.seat(player) + ":\n" + text.stripTrailing();
                    })
                    .filter(view -> !view.isEmpty())
                    .collect(Collectors.joining("\n\n"));
        }

        Replay replay(Lineup lineup) {
            return new Replay(
                    players().mapToObj(words::seat).toList(),
                    lineup.names(),
                    frames,
                    steps,
                    isLive()
                            ? null
                            : players()
                                    .mapToDouble(player -> episodes.payoff(0, player))
                                    .toArray());
        }
    }
}
