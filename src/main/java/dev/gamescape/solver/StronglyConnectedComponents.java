package dev.gamescape.solver;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The strongly connected components of a directed graph, by Tarjan's algorithm without recursion. */
final class StronglyConnectedComponents {
    private static final int NONE = -1;

    private final int[][] successors;
    private final int[] component;
    private final int[] order;
    private final int[] lowest;
    private final int[] nextEdge;
    private final Deque<Integer> unassigned = new ArrayDeque<>();
    private int visited;
    private int count;

    StronglyConnectedComponents(int[][] successors) {
        this.successors = successors;
        component = new int[successors.length];
        order = new int[successors.length];
        lowest = new int[successors.length];
        nextEdge = new int[successors.length];
        Arrays.fill(component, NONE);
        Arrays.fill(order, NONE);
        for (int root = 0; root < successors.length; root++) {
            if (order[root] == NONE) {
                search(root);
            }
        }
    }

    private void search(int root) {
        Deque<Integer> path = new ArrayDeque<>(List.of(root));
        while (!path.isEmpty()) {
            int node = path.getFirst();
            if (order[node] == NONE) {
                order[node] = visited++;
                lowest[node] = order[node];
                unassigned.push(node);
            }
            if (nextEdge[node] == successors[node].length) {
                path.pop();
                finish(node);
                continue;
            }
            int next = successors[node][nextEdge[node]];
            if (order[next] == NONE) {
                path.push(next);
            } else {
                // An edge is looked at again when the search comes back along it.
                lowest[node] = component[next] == NONE ? Math.min(lowest[node], lowest[next]) : lowest[node];
                nextEdge[node]++;
            }
        }
    }

    private void finish(int node) {
        if (lowest[node] == order[node]) {
            while (component[node] == NONE) {
                component[unassigned.pop()] = count;
            }
            count++;
        }
    }

    /** The nodes of each component. */
    List<int[]> members() {
        Map<Integer, List<Integer>> groups = IntStream.range(0, component.length)
                .boxed()
                .collect(Collectors.groupingBy(node -> component[node], TreeMap::new, Collectors.toList()));
        return groups.values().stream()
                .map(nodes -> nodes.stream().mapToInt(node -> node).toArray())
                .toList();
    }

    /** The nodes of the components that no edge leaves. */
    BitSet sinks() {
        BitSet leaking = new BitSet();
        for (int node = 0; node < component.length; node++) {
            for (int next : successors[node]) {
                if (component[next] != component[node]) {
                    leaking.set(component[node]);
                }
            }
        }
        BitSet sinks = new BitSet();
        IntStream.range(0, component.length)
                .filter(node -> !leaking.get(component[node]))
                .forEach(sinks::set);
        return sinks;
    }
}
