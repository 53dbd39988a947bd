package dev.gamescape.policy;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.env.batch.Violation;
import java.util.concurrent.CancellationException;

/** Ends the play of a policy that failed, and names it. */
public final class PolicyException extends WorkFailedException {
    private static final long serialVersionUID = 1;

    /** {@code fault} follows the name, as in "chose the illegal action 3". */
    public PolicyException(String policy, String fault) {
        super(Text.printable("the policy " + policy + " " + fault));
    }

    /** For what a policy threw. */
    public PolicyException(String policy, Throwable thrown) {
        this(policy, "threw " + Violation.describe(thrown));
        initCause(thrown);
    }

    /** Runs a policy's code, and explains whatever it throws. */
    public static void around(String policy, Runnable code) {
        try {
            code.run();
        } catch (WorkFailedException | BadInputException | CancellationException explained) {
            throw explained;
        } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
            throw new PolicyException(policy, e);
        }
    }
}
