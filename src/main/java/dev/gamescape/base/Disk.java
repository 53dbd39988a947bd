package dev.gamescape.base;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** Reads files with errors that name the file, and writes them so that a crash leaves the old file or the new. */
public final class Disk {
    /** False in a process that writes only scratch files, which need not outlast a power cut. */
    private static final boolean DURABLE = !Boolean.getBoolean("gamescape.scratchOnly");

    private Disk() {}

    /** A whole file, of at most {@code maxBytes}. */
    public static byte[] read(Path file, int maxBytes) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": this is a folder, and a file is needed");
        }
        try (InputStream in = Files.newInputStream(file)) {
            // A pipe has no size, and a file may grow, so the size only spares the copies of a buffer that doubles.
            long size = Files.size(file);
            byte[] bytes = new byte[size > maxBytes ? 0 : (int) size];
            int filled = 0;
            for (int read = 1; read > 0; filled += read) {
                read = in.readNBytes(bytes, filled, Math.min(1 << 20, bytes.length - filled));
            }
            byte[] more = size > maxBytes ? new byte[0] : in.readNBytes(maxBytes - filled);
            if (in.read() >= 0) {
                throw new BadInputException(file + ": larger than the limit of " + maxBytes + " bytes");
            }
            return more.length == 0 && filled == size
                    ? bytes
                    : ByteBuffer.allocate(filled + more.length)
                            .put(bytes, 0, filled)
                            .put(more)
                            .array();
        } catch (IOException e) {
            throw new BadInputException(file + ": " + cause(e), e);
        }
    }

    /** Writes atomically, by sync and rename, and returns once they would survive a power cut. */
    public static void write(Path file, byte[] bytes) {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        Path partial = folder.resolve("." + file.getFileName() + ".partial");
        try {
            createFolder(folder);
            // Made anew, so that a link in its place cannot lead the bytes elsewhere.
            Files.deleteIfExists(partial);
            try (FileChannel channel =
                    FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                ByteBuffer buffer = ByteBuffer.wrap(bytes);
                while (buffer.hasRemaining()) {
                    channel.write(buffer);
                }
                if (DURABLE) {
                    channel.force(true);
                }
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            sync(folder);
        } catch (IOException e) {
            boolean left = !partial.toFile().delete() && Files.exists(partial);
            throw new WorkFailedException(
                    "cannot write " + file + ": " + cause(e) + (left ? "; " + partial + " can be deleted" : ""), e);
        }
    }

    /** Adds to a file that can be rebuilt, and so needs no sync. */
    public static void append(Path file, byte[] bytes) {
        try {
            Files.write(file, bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new WorkFailedException("cannot write " + file + ": " + cause(e), e);
        }
    }

    /** What a folder holds, in the order of the names. Nothing, if it is no folder. */
    public static List<Path> list(Path folder) {
        String[] names = folder.toFile().list();
        return names == null
                ? List.of()
                : Stream.of(names).sorted().map(folder::resolve).toList();
    }

    /** Writes UTF-8 text in the same way. */
    public static void write(Path file, String text) {
        write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    public static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw new WorkFailedException("cannot replace " + file + ": " + cause(e), e);
        }
    }

    /** Deletes a folder of plain files, if it is there. Of a link, only the link goes. */
    public static void deleteFolder(Path folder) {
        if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            list(folder).forEach(Disk::delete);
        }
        if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
            delete(folder);
        }
    }

    /** Renames atomically, and returns once that would survive a power cut. */
    public static void move(Path from, Path to) {
        try {
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
            sync(requireNonNull(to.toAbsolutePath().getParent()));
        } catch (IOException e) {
            throw new WorkFailedException("cannot write " + to + ": " + cause(e), e);
        }
    }

    /** Makes a folder and its parents, unless they exist. */
    public static void createFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
            sync(requireNonNull(folder.toAbsolutePath().getParent()));
        }
    }

    /** What went wrong, in words. Java leaves the commonest causes to the exception's type. */
    public static String cause(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof FileAlreadyExistsException existing) {
            return existing.getFile() + " is a file, and a folder is needed";
        }
        return String.valueOf(e instanceof FileSystemException known ? known.getReason() : e.getMessage());
    }

    private static void sync(Path folder) throws IOException {
        // Windows cannot open a folder as a channel.
        if (DURABLE && folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            try (FileChannel channel = FileChannel.open(folder)) {
                channel.force(true);
            }
        }
    }
}
