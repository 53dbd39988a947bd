package dev.gamescape.settings;

import dev.gamescape.base.BadInputException;

/**
 * A value as the user wrote it.
 *
 * @param place where: a file and line, or a flag
 */
public record Assignment(String key, String text, String place) {
    /** Reads the argument of {@code --set}. */
    public static Assignment parse(String argument) {
        int equals = argument.indexOf('=');
        if (equals < 1) {
            throw new BadInputException(
                    "--set: write name=value, as in --set oracle.updates=50, not \"" + argument + "\"");
        }
        return new Assignment(argument.substring(0, equals).strip(), argument.substring(equals + 1), "--set");
    }

    /** The value, if the setting exists and allows it. */
    Object value() {
        try {
            return Schema.named(key).reader().apply(text.strip());
        } catch (BadInputException e) {
            throw e.at(place);
        }
    }

    BadInputException refused(String reason) {
        return new BadInputException(reason).at(place);
    }
}
