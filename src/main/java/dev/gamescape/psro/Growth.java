package dev.gamescape.psro;

import static java.util.Objects.requireNonNull;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * New policies, the entries that they add to the table, and the indices of the members that leave it. An entry of
 * earlier members has had more episodes, and replaces theirs.
 */
public record Growth<P>(List<Entrant<P>> members, List<MetaGame.Entry> entries, List<Entrant<Integer>> retired) {
    /** A growth from nothing, without its fixed opponents. The later members move up. */
    public Growth<P> withoutOpponents(boolean shared) {
        Map<Integer, List<Integer>> newIds = new HashMap<>();
        for (Entrant<P> member : members) {
            List<Integer> ids = newIds.computeIfAbsent(member.player(), first -> new ArrayList<>());
            ids.add(
                    member.role() == Role.OPPONENT
                            ? -1
                            : (int) ids.stream().filter(id -> id >= 0).count());
        }
        IntBinaryOperator newId =
                (player, id) -> requireNonNull(newIds.get(shared ? 0 : player)).get(id);
        return new Growth<>(
                members.stream()
                        .filter(member -> member.role() != Role.OPPONENT)
                        .toList(),
                entries.stream()
                        .map(entry -> new MetaGame.Entry(
                                IntStream.range(0, entry.members().length)
                                        .map(player -> newId.applyAsInt(player, entry.members()[player]))
                                        .toArray(),
                                entry.estimate()))
                        .filter(entry -> Arrays.stream(entry.members()).allMatch(id -> id >= 0))
                        .toList(),
                retired.stream()
                        .map(gone -> gone.with(newId.applyAsInt(gone.player(), gone.policy())))
                        .toList());
    }

    /** Several growths as one, with the latest of each entry, and without those of members that have since retired. */
    public static <P> Growth<P> joined(List<Growth<P>> growths) {
        List<Entrant<Integer>> retired =
                growths.stream().flatMap(growth -> growth.retired.stream()).toList();
        Set<Entrant<Integer>> gone = Set.copyOf(retired);
        Map<IntBuffer, MetaGame.Entry> latest = new LinkedHashMap<>();
        growths.forEach(growth -> growth.entries.forEach(entry -> latest.put(IntBuffer.wrap(entry.members()), entry)));
        return new Growth<>(
                growths.stream().flatMap(growth -> growth.members.stream()).toList(),
                latest.values().stream()
                        .filter(entry -> gone.isEmpty()
                                || IntStream.range(0, entry.members().length)
                                        .noneMatch(player ->
                                                gone.contains(new Entrant<>(player, entry.members()[player]))))
                        .toList(),
                retired);
    }
}
