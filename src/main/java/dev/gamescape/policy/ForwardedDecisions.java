package dev.gamescape.policy;

import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Decisions;

/** Some rows of other decisions, to which the answers go. */
class ForwardedDecisions implements Decisions {
    private final Decisions all;
    private final int[] rows;

    ForwardedDecisions(Decisions all, int[] rows) {
        this.all = all;
        this.rows = rows;
    }

    /** Hears of each answer. */
    void answered() {}

    @Override
    public int count() {
        return rows.length;
    }

    @Override
    public ActionSpace actionSpace() {
        return all.actionSpace();
    }

    @Override
    public int episode(int row) {
        return all.episode(rows[row]);
    }

    @Override
    public float[] observation(int row) {
        return all.observation(rows[row]);
    }

    @Override
    public boolean[] legalActions(int row) {
        return all.legalActions(rows[row]);
    }

    @Override
    public String informationState(int row) {
        return all.informationState(rows[row]);
    }

    @Override
    public long seed(int row) {
        return all.seed(rows[row]);
    }

    @Override
    public void choose(int row, int... options) {
        all.choose(rows[row], options);
        answered();
    }

    @Override
    public void choose(int row, float[] action) {
        all.choose(rows[row], action);
        answered();
    }

    @Override
    public void sample(int row, double[] probabilities) {
        all.sample(rows[row], probabilities);
        answered();
    }
}
