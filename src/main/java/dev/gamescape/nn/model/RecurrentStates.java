package dev.gamescape.nn.model;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.SparseFormat;
import ai.djl.nn.core.Embedding;
import dev.gamescape.nn.device.Tensors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A recurrent state for each of some seats, which is zero at first. It stays where it was computed, on the device or on
 * the host, until it is needed on the other side.
 */
final class RecurrentStates implements AutoCloseable {
    private static final int NONE = Tiling.PADDING;

    private final Tensors owner;
    private final float[] zeros;
    private final float[][] onHost;

    /** The states on the device, as [places, width]. */
    private @Nullable NDArray table;

    private int[] seatAt = {};
    private final int[] placeOf;

    RecurrentStates(Tensors owner, int seats, int width) {
        this.owner = owner;
        zeros = new float[width];
        onHost = new float[seats][];
        Arrays.fill(onHost, zeros);
        placeOf = new int[seats];
        Arrays.fill(placeOf, NONE);
    }

    /** Callers do not change the array. */
    float[] onHost(int seat) {
        if (placeOf[seat] != NONE) {
            readBack();
        }
        return onHost[seat];
    }

    private void readBack() {
        try (Tensors scope = owner.onOwnStream()) {
            float[] all = scope.read(requireNonNull(table));
            for (int place = 0; place < seatAt.length; place++) {
                if (seatAt[place] != NONE) {
                    set(seatAt[place], Arrays.copyOfRange(all, place * zeros.length, (place + 1) * zeros.length));
                }
            }
        }
    }

    void set(int seat, float[] state) {
        if (placeOf[seat] != NONE) {
            seatAt[placeOf[seat]] = NONE;
            placeOf[seat] = NONE;
        }
        onHost[seat] = state;
    }

    void forget(int seat) {
        set(seat, zeros);
    }

    /** A row for each of these seats. While the same ones act at every step, that is the table itself. */
    NDArray onDevice(Tensors scope, int[] seats) {
        if (table != null && Arrays.equals(seats, seatAt)) {
            return table;
        }
        List<float[]> uploads = new ArrayList<>();
        int[] places = new int[seats.length];
        for (int row = 0; row < seats.length; row++) {
            int seat = seats[row];
            if (seat != NONE && placeOf[seat] != NONE) {
                places[row] = placeOf[seat];
            } else if (seat != NONE) {
                if (uploads.isEmpty() || uploads.get(uploads.size() - 1) != onHost[seat]) {
                    uploads.add(onHost[seat]);
                }
                places[row] = seatAt.length + uploads.size() - 1;
            }
        }
        if (uploads.isEmpty()) {
            return rows(scope, requireNonNull(table), places);
        }
        NDArray uploaded = scope.uploadMatrix(uploads.size(), zeros.length, into -> uploads.forEach(into::put));
        return rows(scope, table == null ? uploaded : table.concat(uploaded), places);
    }

    /** Takes a row for each of these seats. The scope frees the former table, once the device has done with it. */
    void set(Tensors scope, int[] seats, NDArray states) {
        for (int seat : seats) {
            if (seat != NONE) {
                forget(seat);
            }
        }
        int[] waiting = IntStream.range(0, seatAt.length)
                .filter(place -> seatAt[place] != NONE)
                .toArray();
        NDArray former = table;
        table = owner.keep(
                waiting.length == 0
                        ? states.stopGradient()
                        : states.concat(rows(scope, requireNonNull(former), waiting)));
        if (former != null) {
            scope.keep(former);
        }
        int[] seated = Arrays.copyOf(seats, seats.length + waiting.length);
        for (int index = 0; index < waiting.length; index++) {
            seated[seats.length + index] = seatAt[waiting[index]];
        }
        seatAt = seated;
        for (int place = 0; place < seated.length; place++) {
            if (seated[place] != NONE) {
                placeOf[seated[place]] = place;
            }
        }
    }

    private static NDArray rows(Tensors scope, NDArray matrix, int[] chosen) {
        return Embedding.embedding(scope.upload(chosen, chosen.length), matrix, SparseFormat.DENSE)
                .head();
    }

    @Override
    public void close() {
        if (table != null) {
            table.close();
            table = null;
        }
    }
}
