package dev.gamescape.run.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.ProfileIndex;
import dev.gamescape.tables.Limits;
import dev.gamescape.tables.NamedTable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The table that a run found in its game's file, so that no later rule of reading can change it. The file is a line of
 * JSON with each player's strategies, and then each player's payoffs as little-endian float64.
 */
final class StoredTable {
    private StoredTable() {}

    /** Returns the file's checksum. */
    static String write(Path folder, NamedTable table) {
        byte[] bytes = encode(table);
        String checksum = Checksums.of(bytes);
        Disk.write(folder.resolve(RunLayout.table(checksum)), bytes);
        return checksum;
    }

    static byte[] encode(NamedTable table) {
        byte[] names = (Json.compact(table.labels()) + "\n").getBytes(UTF_8);
        ProfileIndex grid = table.payoffs().grid();
        long size = names.length + (long) Double.BYTES * grid.players() * grid.profiles();
        if (size > Checksums.MAX_BYTES) {
            throw new BadInputException("the table's payoffs take " + (size >> 20) + " MB, and a run stores 1 GiB");
        }
        ByteBuffer file =
                ByteBuffer.allocate((int) size).order(ByteOrder.LITTLE_ENDIAN).put(names);
        for (int player = 0; player < grid.players(); player++) {
            for (int profile = 0; profile < grid.profiles(); profile++) {
                file.putDouble(table.payoffs().payoff(player, profile));
            }
        }
        return file.array();
    }

    static NamedTable read(Path folder, String checksum) {
        Path file = folder.resolve(RunLayout.table(checksum));
        byte[] bytes = Checksums.read(file, checksum);
        try {
            return decode(bytes);
        } catch (BadInputException e) {
            throw e.at(file.toString());
        }
    }

    /** Anyone can write a checksum, so nothing is built that the bytes do not hold. */
    private static NamedTable decode(byte[] bytes) {
        int end = 0;
        while (end < bytes.length && bytes[end] != '\n') {
            end++;
        }
        String[][] names = Json.read(Arrays.copyOf(bytes, end), String[][].class);
        boolean named = names.length >= 2
                && names.length <= Limits.MAX_PLAYERS
                && Stream.of(names)
                        .allMatch(own ->
                                own != null && own.length > 0 && Stream.of(own).allMatch(Objects::nonNull));
        double size = named
                ? Stream.of(names)
                        .mapToDouble(own -> own.length)
                        .reduce(Double.BYTES * names.length, (one, other) -> one * other)
                : Double.NaN;
        if (size != bytes.length - end - 1) {
            throw new BadInputException("its strategies and payoffs do not fit together");
        }
        ProfileIndex grid =
                new ProfileIndex(Stream.of(names).mapToInt(own -> own.length).toArray());
        DoubleBuffer payoffs = ByteBuffer.wrap(bytes)
                .position(end + 1)
                .slice()
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer();
        return new NamedTable(
                new PayoffTable(grid, (player, profile) -> usable(payoffs.get(player * grid.profiles() + profile))),
                Stream.of(names).map(List::of).toList());
    }

    private static double usable(double payoff) {
        if (!Double.isFinite(payoff)) {
            throw new BadInputException("it has the payoff " + payoff);
        }
        return payoff;
    }
}
