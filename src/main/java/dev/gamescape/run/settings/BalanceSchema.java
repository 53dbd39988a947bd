package dev.gamescape.run.settings;

import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.loading.OptionGame;
import java.util.List;

/** The settings that make a run one of {@code balance}. */
public final class BalanceSchema {
    static final Section SECTION = new Section("Balance");

    public static final Setting<List<String>> OPTIONS = SECTION.add(Setting.texts(
            "balance.options", "The [options](balance.md), such as characters, that training forces on the players"));
    public static final Setting<List<String>> WITHOUT = SECTION.add(Setting.texts(
            "balance.without", "The actions whose worth is measured, by retraining a player who may not choose them"));
    public static final Setting<Boolean> SHOW_OPTION = SECTION.add(Setting.flag(
            "balance.showOption",
            false,
            "Adds the player's own option to their observation. `balance` sets it where the game does not show that"));

    private BalanceSchema() {}

    public static boolean isBalanceRun(Settings settings) {
        return !settings.get(OPTIONS).isEmpty() || !settings.get(WITHOUT).isEmpty();
    }

    /** A game as a run with these settings plays it. */
    public static LoadedGame played(Settings settings, LoadedGame game) {
        return isBalanceRun(settings)
                ? new OptionGame(game.original(), settings.get(OPTIONS), settings.get(SHOW_OPTION))
                : game.original();
    }
}
