package dev.gamescape.nn.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gamescape.base.BadInputException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** What only large uploads, shared GPUs and old systems meet. */
class LargeMachinesTest {
    private static long directBytes() {
        return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                .mapToLong(BufferPoolMXBean::getMemoryUsed)
                .sum();
    }

    @Test
    void anUploadTooLargeForThePoolKeepsItsValuesAndLeavesNoBuffer() {
        int size = 20_000_000;
        try (Tensors tensors = Backend.cpu().open()) {
            long before = directBytes();
            FloatBuffer back = tensors.view(
                    tensors.uploadMatrix(1, size, into -> into.put(0, 3).put(size - 1, 7)));
            assertThat(List.of(back.get(0), back.get(size - 1))).containsExactly(3f, 7f);
            assertThat(directBytes()).isLessThan(before + size);
            assertThatThrownBy(() -> tensors.uploadMatrix(1 << 15, 1 << 15, into -> {}))
                    .hasMessageContaining("oracle.episodes");
        }
    }

    @Test
    void aGpuThatIsNamedByItsUuidIsFoundOrTheWayOutIsNamed() {
        Supplier<List<String>> driver = () -> List.of("aaaa01", "bbbb02");
        assertThat(NvidiaDriver.ordinalOf("3", "", driver)).isEqualTo(3);
        assertThat(NvidiaDriver.ordinalOf("MIG-GPU-cc/1/0", "MIG-GPU-cc/1/0", driver))
                .isZero();
        assertThat(NvidiaDriver.ordinalOf("MIG-BBBB-02", "", driver)).isEqualTo(1);
        assertThatThrownBy(() -> NvidiaDriver.ordinalOf("MIG-cccc-03", "0", driver))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("MIG-cccc-03", "CUDA_VISIBLE_DEVICES");
    }

    @Test
    void aCppLibraryThatIsTooOldIsNamedAsTheCause() {
        assertThat(Torch.remedyFor("/lib64/libstdc++.so.6: version `GLIBCXX_3.4.26' not found")
                        .orElseThrow())
                .contains("LD_LIBRARY_PATH");
        assertThat(Torch.remedyFor("libcudnn.so.9: cannot open shared object file"))
                .isEmpty();
    }
}
