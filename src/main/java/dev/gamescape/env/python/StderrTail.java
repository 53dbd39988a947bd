package dev.gamescape.env.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gamescape.base.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Drains what a worker prints, and keeps the end of it. */
final class StderrTail {
    private static final int MAX_CHARACTERS = 2000;
    private static final int MAX_LINES = 8;

    /** The bridge's lines of a stack trace, which would crowd out those of the environment. */
    private static final Pattern OWN_FRAME = Pattern.compile("^\\s*File \"(gamescape_\\w+|<string>)\"");

    private final StringBuilder tail = new StringBuilder();
    private final Thread reader;

    StderrTail(InputStream stream) {
        reader = new Thread(() -> drain(stream), "gamescape-python-log");
        reader.setDaemon(true);
        reader.start();
    }

    private void drain(InputStream stream) {
        char[] buffer = new char[8192];
        try (Reader text = new InputStreamReader(stream, UTF_8)) {
            for (int read = text.read(buffer); read >= 0; read = text.read(buffer)) {
                keep(String.valueOf(buffer, 0, read));
            }
        } catch (IOException closed) {
            keep("\n");
        }
    }

    private synchronized void keep(String text) {
        tail.append(text).delete(0, Math.max(0, tail.length() - MAX_CHARACTERS));
    }

    /** For the end of a message, once the worker is dead. */
    String quoted() throws InterruptedException {
        reader.join(1000);
        List<String> lines;
        synchronized (this) {
            lines = tail.toString()
                    .lines()
                    .filter(line -> !line.isBlank() && !OWN_FRAME.matcher(line).find())
                    .toList();
        }
        return lines.isEmpty()
                ? ""
                : lines.stream()
                        .skip(Math.max(0, lines.size() - MAX_LINES))
                        .map(line -> "\n  " + Text.printable(line))
                        .collect(Collectors.joining("", ". Its last output:", ""));
    }
}
