package dev.gamescape.store;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.WorkFailedException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Keeps a second writer out of a run's folder. The system releases the lock when a process dies, however it dies. */
final class RunLock implements AutoCloseable {
    private final FileChannel channel;

    private RunLock(FileChannel channel) {
        this.channel = channel;
    }

    /** Locks the folder, which is made if it does not exist. */
    static RunLock acquire(Path folder) {
        try {
            Disk.createFolder(folder);
            RunLock lock = new RunLock(
                    FileChannel.open(folder.resolve(Layout.LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
            if (!lock.take()) {
                lock.close();
                throw new BadInputException(folder + ": another process is training this run; stop that one first");
            }
            return lock;
        } catch (IOException e) {
            throw new WorkFailedException("cannot write to " + folder + ": " + Disk.cause(e), e);
        }
    }

    private boolean take() throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
