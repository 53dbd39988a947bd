package dev.gamescape.env.batch;

import dev.gamescape.base.Text;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.IntSupplier;

/** Names a game that stops being constant-sum or stops ending. It says each once, and any thread may call it. */
public final class GameWatch {
    /** Rewards are often float32, and are rounded one by one. */
    private static final double TOLERANCE = 1e-4;

    private static final int MIN_WARNING_STEPS = 200;
    private static final int WARNING_FACTOR = 20;

    /** How many times longer than at the warning an episode may get, where going on would take hours. */
    private static final int FAILURE_FACTOR = 25;

    private final String game;
    private final Consumer<String> notices;
    private final IntSupplier longest;
    private final int declaredSteps;
    private final boolean fails;
    private final AtomicBoolean saidSum = new AtomicBoolean();
    private final AtomicBoolean saidLength = new AtomicBoolean();
    private volatile double total = Double.NaN;
    private volatile double scale;

    /**
     * A watch that expects no constant sum yet.
     *
     * @param longest gives the steps of the longest episode of random play, and is asked only about a long episode
     * @param declaredSteps the most steps that the game says an episode takes; 0 if it does not say
     * @param fails whether an episode that goes on and on ends the work
     */
    public GameWatch(String game, Consumer<String> notices, IntSupplier longest, int declaredSteps, boolean fails) {
        this.game = Text.printable(game);
        this.notices = notices;
        this.longest = longest;
        this.declaredSteps = declaredSteps;
        this.fails = fails;
    }

    /** From now on, payoffs of about this size should add up to the total. */
    public void expectTotal(double sum, double size) {
        scale = size;
        total = sum;
    }

    void ended(double[] payoffs) {
        double sum = 0;
        double size = scale;
        for (double payoff : payoffs) {
            sum += payoff;
            size = Math.max(size, Math.abs(payoff));
        }
        if (Math.abs(sum - total) > TOLERANCE * size && !saidSum.getAndSet(true)) {
            notices.accept("Warning: " + game + " has stopped being constant-sum: an episode paid "
                    + Payoffs.text(payoffs) + ", and the payoffs had added up to " + Payoffs.number(total)
                    + ". The run still takes one player's gain for the others' loss, so its results may be wrong.");
        }
    }

    /** An episode has lasted at least so many steps. */
    void running(int steps) {
        if (steps < MIN_WARNING_STEPS || steps <= declaredSteps) {
            return;
        }
        int usual = longest.getAsInt();
        long unusual = Math.max(MIN_WARNING_STEPS, (long) WARNING_FACTOR * usual);
        String finding =
                "an episode has not ended after " + steps + " steps, and the longest of random play took " + usual;
        if (fails && steps >= FAILURE_FACTOR * unusual) {
            throw new ViolationException(
                    game,
                    new Violation(
                            "every episode ends",
                            finding,
                            "truncate it, or allow that many in the environment's metadata[\"max_episode_steps\"]"));
        }
        if (steps >= unusual && !saidLength.getAndSet(true)) {
            notices.accept("Warning: in " + game + " " + finding + ". If it never ends, neither will this command.");
        }
    }
}
