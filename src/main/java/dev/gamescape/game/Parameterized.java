package dev.gamescape.game;

import java.util.List;

/**
 * A {@link Game} or an {@link Environment} that takes parameters, as in {@code --game 'bluff(cards=5)'}. The instance
 * on the class path serves as a factory, and its name up to the first bracket is the name that users write.
 *
 * <pre>{@code
 * public List<Parameter> parameters() {
 *     return List.of(Parameter.integer("cards", 3, 2, 13));
 * }
 *
 * public Bluff with(Arguments arguments) {
 *     return new Bluff(arguments.name(), arguments.integer("cards"));
 * }
 * }</pre>
 *
 * @param <T> the implementing class
 */
public interface Parameterized<T> {
    /**
     * Declares the parameters.
     *
     * @return the same parameters at every call, in the order in which a name lists them
     */
    List<Parameter> parameters();

    /**
     * Creates the game for some values of its parameters.
     *
     * @param arguments a value for every parameter, each within its range
     * @return a game whose name is {@link Arguments#name}, by which a stored run finds it again
     * @throws IllegalArgumentException if the values do not go together; the user is shown the message
     */
    T with(Arguments arguments);
}
