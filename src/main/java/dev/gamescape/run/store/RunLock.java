package dev.gamescape.run.store;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.WorkFailedException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;

/** Keeps a second writer out of a run's folder. The system releases the lock when a process dies, however it dies. */
final class RunLock implements AutoCloseable {
    /** POSIX drops a process's lock when it closes any channel to the file, so a held one is never opened again. */
    private static final Map<Path, RunLock> HELD = new HashMap<>();

    private final FileChannel channel;

    private RunLock(FileChannel channel) {
        this.channel = channel;
    }

    /** Locks the folder, which is made if it does not exist. */
    static RunLock acquire(Path folder) {
        try {
            Disk.createFolder(folder);
            Path file = folder.toRealPath().resolve(RunLayout.LOCK);
            synchronized (HELD) {
                if (!HELD.containsKey(file)) {
                    FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                    if (channel.tryLock() != null) {
                        return HELD.computeIfAbsent(file, free -> new RunLock(channel));
                    }
                    channel.close();
                }
            }
            throw new BadInputException(folder + ": another process is training this run; stop that one first");
        } catch (IOException e) {
            throw new WorkFailedException("cannot write to " + folder + ": " + Disk.cause(e), e);
        }
    }

    @Override
    public void close() {
        synchronized (HELD) {
            HELD.values().remove(this);
            try {
                channel.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
