package dev.gamescape.run.evaluate;

import dev.gamescape.run.settings.Budget;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** What a measurement has used of its budget, and what an episode costs. Without a limit of time no clock decides. */
final class Spending {
    /** Until it has been timed, an episode of training is taken to last so many times as long as one of play. */
    private static final double FIRST_TRAINING_TIME = 3;

    private final LongSupplier stepsSoFar;
    private final long firstStep;
    private final long start = System.nanoTime();
    private Budget budget;

    /** What each of the latest episodes of play took, and each of training. */
    private Cost play = new Cost(0, 0);

    private Cost training = new Cost(0, 0);

    private record Cost(double steps, double seconds) {}

    Spending(Budget budget, LongSupplier stepsSoFar) {
        this.budget = budget;
        this.stepsSoFar = stepsSoFar;
        firstStep = stepsSoFar.getAsLong();
    }

    Budget budget() {
        return budget;
    }

    /** Sets the budget to the steps of so many episodes. */
    void allow(double episodes) {
        budget = new Budget((long) Math.ceil(episodes * play.steps), 0);
    }

    long steps() {
        return stepsSoFar.getAsLong() - firstStep;
    }

    double seconds() {
        return (System.nanoTime() - start) / 1e9;
    }

    /** As a share of the budget, like the costs. */
    double used() {
        return budget.shareOf((double) steps(), seconds());
    }

    /** Does work that plays so many episodes, and notes their cost. */
    <T> T playing(long episodes, Supplier<T> work) {
        Cost before = new Cost((double) steps(), seconds());
        T result = work.get();
        play = since(before, episodes);
        return result;
    }

    <T> T training(long episodes, Supplier<T> work) {
        Cost before = new Cost((double) steps(), seconds());
        T result = work.get();
        training = since(before, episodes);
        return result;
    }

    private Cost since(Cost before, long episodes) {
        return new Cost(Math.max(1, (steps() - before.steps) / episodes), (seconds() - before.seconds) / episodes);
    }

    /** An exploiter's episodes may be longer than the policy's own, and play is never slower than training. */
    double playCost() {
        return training.steps == 0
                ? budget.shareOf(play.steps, play.seconds)
                : budget.shareOf(Math.max(play.steps, training.steps), Math.min(play.seconds, training.seconds));
    }

    double trainingCost() {
        return training.steps == 0
                ? budget.shareOf(play.steps, FIRST_TRAINING_TIME * play.seconds)
                : budget.shareOf(training.steps, training.seconds);
    }
}
