package dev.gamescape.solver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Strategies of which each beats the next, and the last beats the first.
 *
 * @param members from the one with the lowest number
 * @param margin the smallest of those wins, which is the cycle's strength
 */
public record Cycle(List<Integer> members, double margin) {
    /**
     * The cycle with the largest margin, and the shortest of those.
     *
     * @param margins square; an entry above 0 is that by which its row beats its column. The diagonal is not read
     */
    public static Optional<Cycle> strongest(Matrix margins) {
        return strongest(margins.toRows());
    }

    /** Up to so many cycles, the strongest first. Each is the strongest without the weakest wins of those before it. */
    public static List<Cycle> strongest(Matrix margins, int limit) {
        double[][] left = margins.toRows();
        List<Cycle> cycles = new ArrayList<>();
        while (cycles.size() < limit) {
            Optional<Cycle> found = strongest(left);
            if (found.isEmpty()) {
                break;
            }
            Cycle cycle = found.get();
            cycles.add(cycle);
            int weakest = IntStream.range(0, cycle.members.size())
                    .filter(place -> left[cycle.members.get(place)][cycle.beatenBy(place)] == cycle.margin)
                    .findFirst()
                    .orElseThrow();
            left[cycle.members.get(weakest)][cycle.beatenBy(weakest)] = 0;
        }
        return cycles;
    }

    /** The strategy that the member at this place beats. */
    public int beatenBy(int place) {
        return members.get((place + 1) % members.size());
    }

    private static Optional<Cycle> strongest(double[][] margins) {
        double margin = largestMargin(margins);
        if (margin <= 0) {
            return Optional.empty();
        }
        return IntStream.range(0, margins.length)
                .mapToObj(start -> shortestThrough(start, margins, margin))
                .filter(members -> !members.isEmpty())
                .min(Comparator.comparingInt(List::size))
                .map(members -> new Cycle(members, margin));
    }

    /** The widest path from a strategy back to itself, by Floyd and Warshall's algorithm with (max, min). */
    private static double largestMargin(double[][] margins) {
        int size = margins.length;
        double[][] widest = new Matrix(size, size, (row, column) -> row == column ? 0 : margins[row][column]).toRows();
        for (int via = 0; via < size; via++) {
            for (double[] from : widest) {
                double first = from[via];
                for (int to = 0; first > 0 && to < size; to++) {
                    from[to] = Math.max(from[to], Math.min(first, widest[via][to]));
                }
            }
        }
        return IntStream.range(0, size).mapToDouble(at -> widest[at][at]).max().orElse(0);
    }

    /** Breadth first, over wins of at least the margin. Empty if none lead back. */
    private static List<Integer> shortestThrough(int start, double[][] margins, double margin) {
        int[] before = new int[margins.length];
        Arrays.fill(before, -1);
        Deque<Integer> queue = new ArrayDeque<>(List.of(start));
        while (!queue.isEmpty() && before[start] < 0) {
            int winner = queue.remove();
            for (int loser = start; loser < margins.length; loser++) {
                if (loser != winner && before[loser] < 0 && margins[winner][loser] >= margin) {
                    before[loser] = winner;
                    queue.add(loser);
                }
            }
        }
        List<Integer> members = new ArrayList<>();
        for (int at = before[start]; at >= 0; at = at == start ? -1 : before[at]) {
            members.add(at);
        }
        Collections.reverse(members);
        return members;
    }
}
