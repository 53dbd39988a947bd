package dev.gamescape.tools.balance;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.env.batch.EpisodeLoop;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Forcing;
import dev.gamescape.env.batch.NamedAction;
import dev.gamescape.env.batch.OptionSource;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which options and actions each of two seats has, as seeded episodes of random play show. */
final class SeatOptions {
    /** The name of the only row or column of a seat that has no options. */
    static final String NONE = "(no option)";

    private static final int MAX_OPTIONS = 100;
    private static final int EPISODES = 64;
    private static final int MAX_STEPS = 1000;

    /** An action that has not been seen is looked for in so many batches before it counts as never legal. */
    private static final int MAX_BATCHES = 8;

    private final EpisodeSource source;
    private final List<String> names;
    private final boolean listed;
    private final BitSet[] everLegal = {new BitSet(), new BitSet()};
    private final int[][] numbers = new int[2][];

    /** Refuses an option or an action to do without that the game lacks, or never allows. */
    SeatOptions(EpisodeSource source, List<String> names, List<String> without) {
        this.source = source;
        this.names = names;
        listed = OptionSource.areListed(source, names);
        requireKnown(without);
        List<String> actions = Stream.concat(names.stream(), without.stream())
                .filter(name -> !(listed && names.contains(name)))
                .toList();
        for (int batch = 0; batch < MAX_BATCHES && actions.stream().anyMatch(this::isNeverLegal); batch++) {
            noteLegalActions(batch);
        }
        actions.stream().filter(this::isNeverLegal).findFirst().ifPresent(name -> {
            throw new BadInputException(Text.printable("\"" + name + "\" was never legal in " + MAX_BATCHES * EPISODES
                    + " episodes of random play; these were: " + NamedAction.listed(legalNames())));
        });
        for (int seat = 0; seat < 2; seat++) {
            int player = seat;
            int[] own = IntStream.range(0, names.size())
                    .filter(option -> listed
                            ? source.listedOptions(player).contains(names.get(option))
                            : mayTake(player, names.get(option)))
                    .toArray();
            numbers[seat] = own.length == 0 ? new int[] {Forcing.FREE} : own;
        }
    }

    private void requireKnown(List<String> without) {
        if (names.size() > MAX_OPTIONS) {
            throw new BadInputException(names.size() + " options are more than the " + MAX_OPTIONS
                    + " that balance takes; name some of them with --options");
        }
        List<String> own = OptionSource.listedIn(source);
        for (String name : names) {
            if (names.indexOf(name) != names.lastIndexOf(name)) {
                throw new BadInputException("the option " + Text.quoted(name) + " is named twice");
            }
            boolean isAction = !listed
                    && IntStream.range(0, 2)
                            .anyMatch(
                                    seat -> NamedAction.find(source, seat, name).isPresent());
            if (!own.isEmpty() && !own.contains(name) && !isAction) {
                throw NamedAction.unknown("option", name, own);
            }
            if (!listed) {
                NamedAction.require(source, name);
            }
        }
        without.stream().filter(name -> !names.contains(name)).forEach(name -> NamedAction.require(source, name));
    }

    private void noteLegalActions(int batch) {
        Random random = new Random(batch);
        try (EpisodeLoop loop =
                new EpisodeLoop(new OptionSource(source, names, false, () -> Forcing.NONE), 0, EPISODES, batch)) {
            loop.play(MAX_STEPS, decision -> {
                IntStream.range(0, decision.legal().length)
                        .filter(action -> decision.legal()[action])
                        .forEach(everLegal[decision.player()]::set);
                return decision.randomAction(random);
            });
        }
    }

    private List<String> legalNames() {
        return IntStream.range(0, 2)
                .boxed()
                .flatMap(seat ->
                        NamedAction.all(source, seat).stream().filter(action -> everLegal[seat].get(action.index())))
                .map(NamedAction::name)
                .distinct()
                .toList();
    }

    private boolean isNeverLegal(String action) {
        return !mayTake(0, action) && !mayTake(1, action);
    }

    /** Whether a seat has been seen to have one of the actions that the constructor was given. */
    boolean mayTake(int seat, String action) {
        return NamedAction.find(source, seat, action)
                .filter(found -> everLegal[seat].get(found.index()))
                .isPresent();
    }

    /** Whether the players take their options by actions, so that there is a choice to learn. */
    boolean areActions() {
        return !listed && !names.isEmpty();
    }

    boolean areAlike() {
        return Arrays.equals(numbers[0], numbers[1]);
    }

    /** The number of rows, for seat 0, or of columns. */
    int count(int seat) {
        return numbers[seat].length;
    }

    int cells() {
        return count(0) * count(1);
    }

    List<String> names(int seat) {
        return Arrays.stream(numbers[seat])
                .mapToObj(option -> option == Forcing.FREE ? NONE : names.get(option))
                .toList();
    }

    /** The picks of a cell of the table, which are counted row by row. */
    int[] picks(int cell) {
        return new int[] {numbers[0][cell / count(1)], numbers[1][cell % count(1)]};
    }

    /** The cell of some picks, or -1. */
    int cell(int[] picks) {
        int row = Arrays.binarySearch(numbers[0], picks[0]);
        int column = Arrays.binarySearch(numbers[1], picks[1]);
        return row < 0 || column < 0 ? -1 : row * count(1) + column;
    }
}
