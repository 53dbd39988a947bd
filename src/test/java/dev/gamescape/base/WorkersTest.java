package dev.gamescape.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class WorkersTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void nestedTasksComeBackInOrder(int threads) {
        try (Workers workers = new Workers(threads)) {
            List<List<Integer>> results = workers.map(3, outer -> workers.map(2, inner -> 10 * outer + inner));
            assertThat(results).containsExactly(List.of(0, 1), List.of(10, 11), List.of(20, 21));
        }
    }

    @Test
    void tasksRunSideBySide() {
        List<CompletableFuture<Integer>> begun = List.of(new CompletableFuture<>(), new CompletableFuture<>());
        try (Workers workers = new Workers(2)) {
            List<Integer> partners = workers.map(2, task -> {
                begun.get(task).complete(task);
                return begun.get(1 - task).orTimeout(30, TimeUnit.SECONDS).join();
            });
            assertThat(partners).containsExactly(1, 0);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 1024, 1025, 5000})
    void rangesCoverEveryItemOnce(int count) {
        int[] visits = new int[count];
        try (Workers workers = new Workers(3)) {
            workers.forEachRange(count, (from, to) -> IntStream.range(from, to).forEach(item -> visits[item]++));
        }
        assertThat(Arrays.stream(visits).filter(times -> times == 1).count()).isEqualTo(count);
    }

    @Test
    void aFailureReachesTheCallerAndCancellingStopsLaterWork() {
        try (Workers workers = new Workers(2)) {
            assertThatThrownBy(() -> workers.map(5, task -> 1 / (task - 3))).isInstanceOf(ArithmeticException.class);
            workers.cancel();
            assertThatThrownBy(() -> workers.map(1, task -> task)).isInstanceOf(CancellationException.class);
        }
    }
}
