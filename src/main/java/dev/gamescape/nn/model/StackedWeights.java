package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.SparseFormat;
import ai.djl.nn.core.Embedding;
import dev.gamescape.nn.device.Tensors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of frozen policies, from which each call takes a row for each of its tiles. However many the policies
 * are, at most {@link #TENSORS_KEPT} tensors of the largest size stay on the device.
 */
final class StackedWeights {
    /** 2 GB on a GPU. */
    private static final int TENSORS_KEPT = 8;

    private final Tensors tensors;
    private final List<NeuralPolicy> policies;
    private final int size;
    private final long capacity;

    /** A row for each policy, if they all fit into a quarter of the capacity. */
    private final @Nullable NDArray all;

    /** Otherwise a GPU keeps the policies that played first, which tend to be those with most weight in a mixture. */
    private final Map<Integer, NDArray> kept = new HashMap<>();

    StackedWeights(Tensors tensors, List<NeuralPolicy> policies) {
        this.tensors = tensors;
        this.policies = policies;
        size = policies.get(0).architecture().parameters();
        capacity = (long) TENSORS_KEPT * tensors.limits().numbers();
        all = (long) policies.size() * size <= capacity / 4
                ? upload(tensors, IntStream.range(0, policies.size()).toArray())
                : null;
        tensors.finish();
    }

    /** The most rows that one call may take. */
    int maxTiles() {
        return Math.max(1, tensors.limits().numbers() / size);
    }

    /** A matrix with these policies' parameters as its rows, which lives as long as the scope. */
    NDArray rows(Tensors scope, int[] policyOfTile) {
        if (all != null) {
            return Embedding.embedding(scope.upload(policyOfTile, policyOfTile.length), all, SparseFormat.DENSE)
                    .head();
        }
        // On the CPU, a copy from the heap costs what one from a tensor would.
        return tensors.isOnHost() ? upload(scope, policyOfTile) : fromKept(scope, policyOfTile);
    }

    NDArray fromKept(Tensors scope, int[] policyOfTile) {
        Map<Integer, NDArray> passing = new HashMap<>();
        NDList rows = new NDList(policyOfTile.length);
        for (int policy : policyOfTile) {
            NDArray row = keep(policy);
            rows.add(row != null ? row : passing.computeIfAbsent(policy, first -> upload(scope, new int[] {policy})));
        }
        return rows.size() == 1 ? rows.head() : NDArrays.concat(rows);
    }

    private synchronized @Nullable NDArray keep(int policy) {
        if (!kept.containsKey(policy) && (kept.size() + 1L) * size <= capacity) {
            kept.put(policy, upload(tensors, new int[] {policy}));
            tensors.finish();
        }
        return kept.get(policy);
    }

    private NDArray upload(Tensors scope, int[] chosen) {
        return scope.uploadMatrix(
                chosen.length,
                size,
                into -> Arrays.stream(chosen)
                        .forEach(policy -> policies.get(policy).writeTo(into)));
    }
}
