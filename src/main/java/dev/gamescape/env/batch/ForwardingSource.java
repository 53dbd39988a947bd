package dev.gamescape.env.batch;

import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;

/** A game with another's spaces, whose episodes a subclass wraps. */
public abstract class ForwardingSource implements EpisodeSource {
    protected final EpisodeSource source;

    protected ForwardingSource(EpisodeSource source) {
        this.source = source;
    }

    @Override
    public int players() {
        return source.players();
    }

    @Override
    public ObservationSpace observationSpace(int player) {
        return source.observationSpace(player);
    }

    @Override
    public ActionSpace actionSpace(int player) {
        return source.actionSpace(player);
    }

    @Override
    public Layout layout(int player) {
        return source.layout(player);
    }

    @Override
    public int shards() {
        return source.shards();
    }
}
