package dev.gamescape.solver;

import java.util.BitSet;

/** The PCS score: the share of the profiles in a meta-game's sink components that lie in the full game's too. */
public final class PcsScore {
    private final ProfileIndex grid;
    private final boolean shared;
    private final BitSet fullSinks;

    public PcsScore(PayoffTable full, boolean shared) {
        this.grid = full.grid();
        this.shared = shared;
        fullSinks = ResponseGraph.sinks(full, shared);
    }

    /** The score of a meta-game whose members are these pure strategies of each player. */
    public double of(PayoffTable metaGame, int[][] strategies) {
        BitSet sinks = ResponseGraph.sinks(metaGame, shared);
        long found = sinks.stream()
                .map(node -> shared ? strategies[0][node] : grid.embedding(metaGame.grid(), node, strategies))
                .filter(fullSinks::get)
                .count();
        return (double) found / sinks.cardinality();
    }
}
