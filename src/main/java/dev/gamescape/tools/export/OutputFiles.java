package dev.gamescape.tools.export;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.run.store.StoredRun;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The kinds of file that commands write to a place of the user's choice. Each replaces only one of its own kind. */
public enum OutputFiles {
    REPLAY("a replay", "<!doctype html>.*<title>Gamescape replay"),
    REPORT("a report", "<!doctype html>.*<title>Gamescape report"),
    TABULAR("a tabular export", "\\{\"game\":\".*\",\"actions\":\\["),
    MIXTURE("the index of an ONNX export", "\\{\\s*\"game\".*\"observationSize\"");

    private static final int HEAD_BYTES = 8192;

    private final String words;
    private final Pattern head;

    OutputFiles(String words, String head) {
        this.words = words;
        this.head = Pattern.compile(head, Pattern.DOTALL);
    }

    /** Refuses a place that holds anything else. */
    public void requireWritable(Path file) {
        StoredRun.requireWritable(file);
        if (!Files.isRegularFile(file)) {
            return;
        }
        try (InputStream in = Files.newInputStream(file)) {
            String text = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.UTF_8);
            if (!text.isEmpty() && !head.matcher(text).lookingAt()) {
                throw new BadInputException(
                        file + " exists, and is not " + words + "; name another file, or delete it");
            }
        } catch (IOException e) {
            throw new BadInputException("cannot read " + file + ": " + Disk.cause(e), e);
        }
    }
}
