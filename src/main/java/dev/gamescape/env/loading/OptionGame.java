package dev.gamescape.env.loading;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.CodeDigest;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Forcing;
import dev.gamescape.env.batch.OptionSource;
import dev.gamescape.env.builtin.GameOrigin;
import dev.gamescape.env.builtin.LoadedGame;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/**
 * A game as a balance run plays it: see {@link OptionSource}. It has no tree, since options are forced in live
 * episodes.
 *
 * @param inTraining what is forced in a learner's episodes, which changes as training goes on
 */
public record OptionGame(LoadedGame original, List<String> options, boolean shown, AtomicReference<Forcing> inTraining)
        implements LoadedGame {
    /** Refuses a game that has no matchups of two players to train. */
    public OptionGame {
        if (original.players() != 2) {
            throw new BadInputException(
                    "balance is for games of two players, and " + original.name() + " has " + original.players());
        }
        if (original.table().isPresent()) {
            throw new BadInputException(
                    original.name() + " is a single move, so there is no play to train; solve gives its equilibrium");
        }
    }

    public OptionGame(LoadedGame original, List<String> options, boolean shown) {
        this(original, options, shown, new AtomicReference<>(Forcing.NONE));
    }

    public EpisodeSource originalSource(Workers workers) {
        return original.episodes(workers).orElseThrow(() -> new BadInputException(name() + " has no episodes to play"));
    }

    public OptionSource source(Workers workers) {
        return new OptionSource(originalSource(workers), options, shown, inTraining::get);
    }

    @Override
    public Optional<EpisodeSource> episodes(Workers workers) {
        return Optional.of(source(workers));
    }

    @Override
    public String name() {
        return original.name();
    }

    @Override
    public boolean isSameAs(LoadedGame other) {
        return original.isSameAs(other) && shown == (other instanceof OptionGame game && game.shown);
    }

    @Override
    public boolean isSymmetric() {
        return original.isSymmetric();
    }

    @Override
    public boolean isConstantSum() {
        return original.isConstantSum();
    }

    @Override
    public List<String> quickCheck() {
        return original.quickCheck();
    }

    @Override
    public Optional<byte[]> file() {
        return original.file();
    }

    @Override
    public GameOrigin origin() {
        return original.origin();
    }

    @Override
    public CodeDigest code() {
        return original.code();
    }

    @Override
    public void restart() {
        original.restart();
    }

    @Override
    public boolean isSlow() {
        return original.isSlow();
    }
}
