package dev.gamescape.run.evaluate;

/** A measurement's budget does not pay for the few episodes that it needs. */
public final class BudgetTooSmallException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** {@code least} is the flag with the least budget that would do. */
    BudgetTooSmallException(String least) {
        super("the budget is too small to train exploiters and measure them; give " + least + " or more");
    }
}
