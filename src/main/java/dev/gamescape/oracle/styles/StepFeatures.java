package dev.gamescape.oracle.styles;

import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.rl.rollout.Rollout;

/**
 * The default behaviour features: what a player did and saw at a step. They are summed over each quarter of an episode,
 * so a style is a lasting preference rather than one sequence of moves.
 *
 * @param decisions the player's in a usual episode
 */
record StepFeatures(Architecture architecture, double decisions) {
    static final int PHASES = 4;

    /** More options than this share features, and a wider observation is summed over runs of neighbours. */
    private static final int MAX_ACTION_FEATURES = 256;

    private static final int MAX_OBSERVATION_FEATURES = 64;

    int width() {
        return actionWidth() + observationWidth();
    }

    private int actionWidth() {
        ActionSpace actions = architecture.actions();
        return Math.min(MAX_ACTION_FEATURES, actions.isContinuous() ? 2 * actions.components() : actions.maskSize());
    }

    private int observationWidth() {
        return Math.min(MAX_OBSERVATION_FEATURES, architecture.observations().size());
    }

    /** The quarter in which a player's step lies, counting both from 0. */
    int phase(int step) {
        return (int) Math.min(PHASES - 1, step * PHASES / Math.max(PHASES, decisions));
    }

    /** The features of a step of a rollout. */
    float[] of(Rollout rollout, int step) {
        float[] features = new float[width()];
        double stepsPerPhase = Math.max(1, decisions / PHASES);
        // Actions are nearly independent from step to step and observations are not, so their sums grow differently.
        addAction(rollout, step, (float) (1 / Math.sqrt(stepsPerPhase)), features);
        addObservation(rollout.observations(), rollout.row(step), (float) (1 / stepsPerPhase), features);
        return features;
    }

    private void addAction(Rollout rollout, int step, float weight, float[] into) {
        int width = actionWidth();
        ActionSpace actions = architecture.actions();
        int[] sizes = actions.isContinuous() ? null : actions.sizes();
        int offset = 0;
        for (int component = 0; component < actions.components(); component++) {
            float action = rollout.action(step, component);
            if (sizes == null) {
                into[(2 * component + (action < 0 ? 0 : 1)) % width] += weight * Math.min(1, Math.abs(action));
            } else {
                into[(offset + (int) action) % width] += weight;
                offset += sizes[component];
            }
        }
    }

    /** x / (1 + |x|) bounds a feature of any size, with no statistics to keep. */
    private void addObservation(Observations rows, int row, float weight, float[] into) {
        int first = actionWidth();
        int slots = observationWidth();
        int size = rows.width();
        float each = weight * slots / size;
        if (rows.isBytes()) {
            byte[] pixels = rows.bytes(row);
            for (int index = 0; index < size; index++) {
                into[first + (int) ((long) index * slots / size)] += each * Byte.toUnsignedInt(pixels[index]) / 255;
            }
            return;
        }
        float[] seen = rows.observation(row);
        for (int index = 0; index < size; index++) {
            if (seen[index] != 0) {
                into[first + (int) ((long) index * slots / size)] += each * seen[index] / (1 + Math.abs(seen[index]));
            }
        }
    }
}
