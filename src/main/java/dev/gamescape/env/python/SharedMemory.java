package dev.gamescape.env.python;

import dev.gamescape.base.Disk;
import dev.gamescape.base.WorkFailedException;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;

/** Memory that a worker maps too. The worker deletes its file once both have it, so a kill leaves nothing behind. */
final class SharedMemory {
    private static final Path IN_MEMORY = Path.of("/dev/shm");

    private ByteBuffer buffer = ByteBuffer.allocate(0);

    /** At least so many bytes. {@code worker} is given the file that it has to map, or nothing if it has it. */
    ByteBuffer share(int bytes, Consumer<String> worker) {
        if (buffer.capacity() >= bytes) {
            worker.accept("");
            return buffer;
        }
        File file = null;
        try {
            // A container's /dev/shm is often small, and writing past its end would kill both processes.
            boolean fits = Files.isWritable(IN_MEMORY) && IN_MEMORY.toFile().getUsableSpace() > 4L * bytes;
            Path path =
                    fits ? Files.createTempFile(IN_MEMORY, "gamescape", null) : Files.createTempFile("gamescape", null);
            file = path.toFile();
            Files.write(path, new byte[bytes]);
            try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
                buffer = channel.map(FileChannel.MapMode.READ_WRITE, 0, bytes).order(ByteOrder.LITTLE_ENDIAN);
            }
            worker.accept(path.toString());
            return buffer;
        } catch (IOException e) {
            throw new WorkFailedException("cannot share " + bytes + " bytes with a Python worker: " + Disk.cause(e), e);
        } finally {
            // Windows deletes no file while it is mapped.
            if (file != null && !file.delete() && file.exists()) {
                file.deleteOnExit();
            }
        }
    }
}
