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

    /** The episodes that measure the matchups, as a share of those of training. */
    public static final double MATCHUP_SHARE = 0.15;

    /** The same for retraining and measuring a player without one action. */
    public static final double WITHOUT_SHARE = 0.3;

    private BalanceSchema() {}

    /** The share of a budget that those leave for training. An option's worth is read from the table. */
    public static double trainingShare(Settings settings) {
        long retrained = settings.get(WITHOUT).stream()
                .distinct()
                .filter(action -> !settings.get(OPTIONS).contains(action))
                .count();
        return isBalanceRun(settings) ? 1 / (1 + MATCHUP_SHARE + WITHOUT_SHARE * retrained) : 1;
    }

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
