package dev.gamescape.behaviour;

import dev.gamescape.base.Numbers;
import dev.gamescape.base.Text;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.batch.Layout;
import dev.gamescape.game.ActionSpace;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A game's own words for its seats and actions, for people who watch or play. */
public final class GameWords {
    /** A terminal's colours and cursor movements, with which text in the mode "ansi" may be strewn. */
    private static final Pattern ESCAPE = Pattern.compile("\u001b\\[[0-?]*+[ -/]*+[@-~]");

    private final EpisodeSource source;
    private final List<Layout> layouts;

    public GameWords(EpisodeSource source) {
        this(
                source,
                IntStream.range(0, source.players()).mapToObj(source::layout).toList());
    }

    private GameWords(EpisodeSource source, List<Layout> layouts) {
        this.source = source;
        this.layouts = layouts;
    }

    /** The same with each player's own names of their options, as a table has them. */
    public GameWords withOptions(List<List<String>> names) {
        return new GameWords(
                source,
                IntStream.range(0, layouts.size())
                        .mapToObj(player -> new Layout(
                                layouts.get(player).agent(),
                                layouts.get(player).observation(),
                                layouts.get(player).action(),
                                List.of(),
                                List.of(new Layout.Component("", 0, names.get(player)))))
                        .toList());
    }

    /** What a game has written, with no control character but its line breaks and tabs. */
    public static String plain(String text) {
        return ESCAPE.matcher(text)
                .replaceAll("")
                .lines()
                .map(line -> line.replaceAll("[\\p{Cc}\\u2028\\u2029&&[^\\t]]", " "))
                .collect(Collectors.joining("\n"));
    }

    /** A seat of a game that has no names for them. */
    public static String numberedSeat(int player) {
        return Text.ordinal(player) + " player";
    }

    public String seat(int player) {
        String agent = layouts.get(player).agent();
        return agent.isBlank() ? numberedSeat(player) : Text.printable(agent);
    }

    public TraitNames traits(int player) {
        return new TraitNames(layouts.get(player));
    }

    /** The names of an acting player's legal options in one choice. A single choice may be named after the state. */
    public IntFunction<String> options(Episodes episodes, int episode, int player, int component) {
        List<Layout.Component> components = layouts.get(player).components();
        IntFunction<String> inState = components.size() == 1
                ? episodes.textObservation(episode, player).actionName()
                : Integer::toString;
        return option -> {
            String name = inState.apply(option);
            return name.equals(Integer.toString(option))
                    ? components.get(component).optionName(option)
                    : name;
        };
    }

    /** An action that the player is about to take. */
    public String action(Episodes episodes, int episode, int player, float[] action) {
        ActionSpace space = source.actionSpace(player);
        return IntStream.range(0, action.length)
                .mapToObj(component ->
                        layouts.get(player).components().get(component).name() + " "
                                + (space.isContinuous()
                                        ? Numbers.rounded(action[component])
                                        : options(episodes, episode, player, component)
                                                .apply((int) action[component])))
                .map(part -> Text.printable(part.strip()))
                .collect(Collectors.joining(", "));
    }
}
