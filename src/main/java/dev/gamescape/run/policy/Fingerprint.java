package dev.gamescape.run.policy;

import dev.gamescape.base.Disk;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a policy was read from. It does not change when the files move.
 *
 * @param files the SHA-256 checksum of each, by its name without a folder
 */
public record Fingerprint(Map<String, String> files) {
    public static final Fingerprint NONE = new Fingerprint(Map.of());

    static final int MAX_BYTES = 1 << 30;

    static Fingerprint of(List<Path> files) {
        Map<String, String> checksums = new TreeMap<>();
        files.forEach(file ->
                checksums.put(String.valueOf(file.getFileName()), checksum(Stream.of(Disk.read(file, MAX_BYTES)))));
        return new Fingerprint(checksums);
    }

    static Fingerprint of(String name, Stream<byte[]> parts) {
        return new Fingerprint(Map.of(name, checksum(parts)));
    }

    /** The first file that differs from an earlier fingerprint's. */
    public Optional<String> changedSince(Fingerprint earlier) {
        return Stream.concat(earlier.files.keySet().stream(), files.keySet().stream())
                .sorted()
                .filter(file -> !files.getOrDefault(file, "").equals(earlier.files.get(file)))
                .findFirst();
    }

    private static String checksum(Stream<byte[]> parts) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            parts.forEachOrdered(digest::update);
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}
