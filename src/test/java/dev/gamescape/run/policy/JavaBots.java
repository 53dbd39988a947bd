package dev.gamescape.run.policy;

import dev.gamescape.game.Decisions;
import dev.gamescape.game.Policy;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** Policies for tests to name, as a user's would be. */
public final class JavaBots {
    private JavaBots() {}

    public static String named(String bot) {
        return "java:" + JavaBots.class.getName() + "$" + bot;
    }

    /** Answers each row by itself. */
    public abstract static class ByRow implements Policy {
        abstract int action(Decisions decisions, int row);

        @Override
        public Actor begin(int player, int episodes) {
            return decisions ->
                    IntStream.range(0, decisions.count()).forEach(row -> decisions.choose(row, action(decisions, row)));
        }
    }

    /** Passes, or throws rock. */
    public static final class Zero extends ByRow {
        @Override
        int action(Decisions decisions, int row) {
            return 0;
        }
    }

    /** Bets, or throws paper. */
    public static final class One extends ByRow {
        @Override
        int action(Decisions decisions, int row) {
            return 1;
        }
    }

    /** Throws scissors, which Kuhn poker does not allow. */
    public static final class Two extends ByRow {
        @Override
        int action(Decisions decisions, int row) {
            return 2;
        }
    }

    /** Takes action 0 so rarely that only its call for a seed gives it away. */
    public static final class Seeded extends ByRow {
        @Override
        int action(Decisions decisions, int row) {
            return decisions.seed(row) == 0 ? 0 : 1;
        }
    }

    /** Passes one time in a hundred. */
    public static final class OwnGenerator extends ByRow {
        private final Random random = new Random(0);

        @Override
        int action(Decisions decisions, int row) {
            return random.nextInt(100) == 0 ? 0 : 1;
        }
    }

    /** Fails at its first decision. */
    public static final class Throws extends ByRow {
        @Override
        int action(Decisions decisions, int row) {
            throw new IllegalStateException("no gold");
        }
    }

    /** Prints as it plays, and ends the JVM if the property {@code bot.exits} says so. */
    public static final class Rude extends ByRow {
        @Override
        int action(Decisions decisions, int row) {
            System.out.println("thinking");
            if (Boolean.getBoolean("bot.exits")) {
                System.exit(0);
            }
            return 0;
        }
    }

    /** Is never made. */
    public static final class HangsAtBirth extends ByRow {
        public HangsAtBirth() throws InterruptedException {
            Thread.sleep(Long.MAX_VALUE);
        }

        @Override
        int action(Decisions decisions, int row) {
            return 0;
        }
    }

    /** Never answers. */
    public static final class Hangs extends ByRow {
        @Override
        int action(Decisions decisions, int row) {
            while (!Thread.currentThread().isInterrupted()) {
                LockSupport.park();
            }
            return 0;
        }
    }
}
