package dev.gamescape.run.policy;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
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
 * @param files the SHA-256 checksum of each, by its name without a folder, with a prime for each earlier namesake
 */
public record Fingerprint(Map<String, String> files) {
    public static final Fingerprint NONE = new Fingerprint(Map.of());

    static final int MAX_BYTES = 1 << 30;

    static Fingerprint of(List<Path> files) {
        Map<String, String> checksums = new TreeMap<>();
        for (Path file : files.stream().distinct().toList()) {
            try (InputStream in = Files.newInputStream(file)) {
                MessageDigest digest = sha256();
                in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
                String name = String.valueOf(file.getFileName());
                while (checksums.containsKey(name)) {
                    name += "'";
                }
                checksums.put(name, HexFormat.of().formatHex(digest.digest()));
            } catch (IOException e) {
                throw new BadInputException("cannot read " + file + ": " + Disk.cause(e), e);
            }
        }
        return new Fingerprint(checksums);
    }

    static Fingerprint of(String name, Stream<byte[]> parts) {
        MessageDigest digest = sha256();
        parts.forEachOrdered(digest::update);
        return new Fingerprint(Map.of(name, HexFormat.of().formatHex(digest.digest())));
    }

    /** The first of an earlier fingerprint's files that differs. A new file plays only through an edit of another. */
    public Optional<String> changedSince(Fingerprint earlier) {
        return earlier.files.keySet().stream()
                .sorted()
                .filter(file -> !files.getOrDefault(file, "").equals(earlier.files.get(file)))
                .findFirst();
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}
