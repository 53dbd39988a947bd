package dev.gamescape.env.batch;

import dev.gamescape.env.tree.Observations;
import java.util.Map;
import java.util.Optional;

/** Episodes that answer as others do. A subclass adds to their steps and to their end. */
public abstract class ForwardingEpisodes implements Episodes {
    protected final Episodes live;

    protected ForwardingEpisodes(Episodes live) {
        this.live = live;
    }

    @Override
    public boolean isActing(int episode, int player) {
        return live.isActing(episode, player);
    }

    @Override
    public float[] observation(int episode, int player) {
        return live.observation(episode, player);
    }

    @Override
    public byte[] byteObservation(int episode, int player) {
        return live.byteObservation(episode, player);
    }

    @Override
    public boolean[] legalActions(int episode, int player) {
        return live.legalActions(episode, player);
    }

    @Override
    public double payoff(int episode, int player) {
        return live.payoff(episode, player);
    }

    @Override
    public boolean isTruncated(int episode, int player) {
        return live.isTruncated(episode, player);
    }

    @Override
    public TextObservation textObservation(int episode, int player) {
        return live.textObservation(episode, player);
    }

    @Override
    public Map<String, Double> behaviour(int episode, int player) {
        return live.behaviour(episode, player);
    }

    @Override
    public int addDecision(int episode, int player, Observations rows) {
        return live.addDecision(episode, player, rows);
    }

    @Override
    public Optional<Rendering> render(int episode) {
        return live.render(episode);
    }
}
