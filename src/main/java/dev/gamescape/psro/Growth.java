package dev.gamescape.psro;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** New policies, all the entries that they add to the table, and the indices of the members that leave it. */
public record Growth<P>(List<Entrant<P>> members, List<MetaGame.Entry> entries, List<Entrant<Integer>> retired) {
    /** Several growths as one, without the entries of members that have since retired. */
    public static <P> Growth<P> joined(List<Growth<P>> growths) {
        List<Entrant<Integer>> retired =
                growths.stream().flatMap(growth -> growth.retired.stream()).toList();
        Set<Entrant<Integer>> gone = Set.copyOf(retired);
        return new Growth<>(
                growths.stream().flatMap(growth -> growth.members.stream()).toList(),
                growths.stream()
                        .flatMap(growth -> growth.entries.stream())
                        .filter(entry -> gone.isEmpty()
                                || IntStream.range(0, entry.members().length)
                                        .noneMatch(player ->
                                                gone.contains(new Entrant<>(player, entry.members()[player]))))
                        .toList(),
                retired);
    }
}
