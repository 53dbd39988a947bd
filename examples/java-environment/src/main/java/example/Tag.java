package example;

import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Actions;
import dev.gamescape.game.Arguments;
import dev.gamescape.game.Environment;
import dev.gamescape.game.Episode;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.game.Parameter;
import dev.gamescape.game.Parameterized;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Tag in the unit square. Player 0 chases with a velocity of their choice, and each runner steps left, right, down or
 * up. In every step the chaser pays each runner the distance between them. A catch terminates the episode, and the
 * limit of steps truncates it.
 */
public final class Tag implements Environment, Parameterized<Tag> {
    private static final int CHASER = 0;
    private static final float STRIDE = 0.1f;

    private final String name;
    private final int runners;
    private final int steps;

    /** For the class path, which needs a constructor without arguments. */
    public Tag() {
        this("tag(runners=1,steps=20)", 1, 20);
    }

    private Tag(String name, int runners, int steps) {
        this.name = name;
        this.runners = runners;
        this.steps = steps;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.integer("runners", 1, 1, 4), Parameter.integer("steps", 20, 1, 1000));
    }

    @Override
    public Tag with(Arguments arguments) {
        return new Tag(arguments.name(), arguments.integer("runners"), arguments.integer("steps"));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int players() {
        return 1 + runners;
    }

    /** Everyone sees the x and the y of each player. */
    @Override
    public ObservationSpace observationSpace(int player) {
        return ObservationSpace.floats(2 * players());
    }

    @Override
    public ActionSpace actionSpace(int player) {
        return player == CHASER ? ActionSpace.box(new float[] {-1, -1}, new float[] {1, 1}) : ActionSpace.discrete(4);
    }

    @Override
    public boolean isZeroSum() {
        return true;
    }

    @Override
    public Episode reset(long seed) {
        return new Chase(new SplittableRandom(seed));
    }

    private final class Chase implements Episode {
        private final float[] positions = new float[2 * players()];
        private final double[] rewards = new double[players()];
        private int time;
        private boolean caught;

        Chase(SplittableRandom random) {
            for (int i = 0; i < positions.length; i++) {
                positions[i] = random.nextFloat();
            }
        }

        @Override
        public boolean isActing(int player) {
            return !caught && time < steps;
        }

        @Override
        public float[] observation(int player) {
            return positions.clone();
        }

        /** A runner may not step into a wall that they stand at. */
        @Override
        public Optional<boolean[]> legalActions(int player) {
            float x = positions[2 * player];
            float y = positions[2 * player + 1];
            return player == CHASER ? Optional.empty() : Optional.of(new boolean[] {x > 0, x < 1, y > 0, y < 1});
        }

        @Override
        public void step(Actions actions) {
            move(0, actions.value(CHASER, 0));
            move(1, actions.value(CHASER, 1));
            rewards[CHASER] = 0;
            for (int runner = 1; runner <= runners; runner++) {
                int direction = actions.choice(runner);
                move(2 * runner + direction / 2, direction % 2 == 0 ? -1 : 1);
                double distance =
                        Math.hypot(positions[2 * runner] - positions[0], positions[2 * runner + 1] - positions[1]);
                rewards[runner] = distance;
                rewards[CHASER] -= distance;
                caught |= distance < STRIDE;
            }
            time++;
        }

        private void move(int coordinate, float speed) {
            positions[coordinate] = Math.max(0, Math.min(1, positions[coordinate] + STRIDE * speed));
        }

        @Override
        public double reward(int player) {
            return rewards[player];
        }

        @Override
        public boolean isTruncated(int player) {
            return !caught;
        }

        @Override
        public String describe(int player) {
            return "Step " + time + ", positions " + Arrays.toString(positions);
        }
    }
}
