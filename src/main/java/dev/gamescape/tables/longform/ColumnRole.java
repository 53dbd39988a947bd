package dev.gamescape.tables.longform;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.tables.TableHints;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a column of a table in long form holds. Outcomes are those of the row's strategy. */
public enum ColumnRole {
    ROW,
    COLUMN,
    PAYOFF,
    /** The column player's payoff. */
    PAYOFF2,
    /** The share of games won. */
    RATE,
    DRAW_RATE,
    LOSS_RATE,
    WINS,
    DRAWS,
    LOSSES,
    GAMES,
    /** The winner's name or seat. */
    WINNER,
    /** The loser's name, in a table that has no other names than the winner's and this. */
    LOSER,
    /** One game's result: a word, or a score line whose higher side wins. */
    RESULT,
    /** Counts in one cell, such as {@code 14-6}. */
    RECORD,
    /** The points in one game, which the side with more wins. */
    SCORED,
    CONCEDED;

    /** The name in {@code table.columns}. */
    String key() {
        return name().toLowerCase(Locale.ROOT).replace("_r", "R");
    }

    /** The role of a column that has this one for the other player. */
    ColumnRole forOpponent() {
        return switch (this) {
            case PAYOFF, RESULT -> PAYOFF2;
            case RATE -> LOSS_RATE;
            case LOSS_RATE -> RATE;
            case WINS -> LOSSES;
            case LOSSES -> WINS;
            case SCORED -> CONCEDED;
            case CONCEDED -> SCORED;
            default -> this;
        };
    }

    /** Refuses a value of {@code table.columns} that no file could satisfy, and otherwise returns it. */
    public static String requireColumns(String text) {
        if (!text.equals(TableHints.AUTO)) {
            assigned(text);
        }
        return text;
    }

    /** The column's name for each role in a value of {@code table.columns}, such as {@code row=deck,wins=W}. */
    public static Map<ColumnRole, String> assigned(String setting) {
        Map<ColumnRole, String> names = new EnumMap<>(ColumnRole.class);
        for (String item : setting.replaceFirst("^\\[(.*)]$", "$1").split(",(?=\\s*\\w+\\s*[=:])", -1)) {
            String[] parts = item.split("[=:]", 2);
            if (parts.length < 2 || parts[1].isBlank()) {
                throw new BadInputException("table.columns gives each role a heading or a column's number, as in "
                        + "row=deck,column=opponent,rate=3, and not " + Text.quoted(item));
            }
            ColumnRole role = named(parts[0].strip());
            if (names.put(role, parts[1].strip()) != null) {
                throw new BadInputException("table.columns has the role " + role.key() + " twice");
            }
        }
        return names;
    }

    private static ColumnRole named(String key) {
        return Stream.of(values())
                .filter(role -> role.key().equalsIgnoreCase(key))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("table.columns has no role " + Text.quoted(key) + "; its roles are "
                                + Stream.of(values()).map(ColumnRole::key).collect(Collectors.joining(", "))));
    }
}
