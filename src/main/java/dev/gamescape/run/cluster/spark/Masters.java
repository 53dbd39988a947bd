package dev.gamescape.run.cluster.spark;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.base.WorkFailedException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Checks a master's address before Spark is started, which would try for a minute and then print many traces. */
final class Masters {
    private static final int PATIENCE_MILLIS = 5000;
    private static final Pattern ADDRESS = Pattern.compile("(.+):([0-9]{1,5})");
    private static final Pattern KNOWN =
            Pattern.compile("local(\\[([1-9][0-9]{0,4}|\\*)(, ?[0-9]+)?])?|yarn|k8s://.+|spark://.+");

    private Masters() {}

    static void requireReachable(String master) {
        if (!KNOWN.matcher(master).matches()) {
            throw malformed(master);
        }
        if (master.startsWith("spark://")
                && Stream.of(master.substring("spark://".length()).split(",", -1))
                        .noneMatch(address -> answers(master, address))) {
            throw new WorkFailedException(
                    "cannot reach the Spark master " + master + "; check its address, and that it is running");
        }
    }

    private static boolean answers(String master, String address) {
        Matcher parts = ADDRESS.matcher(address);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > Character.MAX_VALUE) {
            throw malformed(master);
        }
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(parts.group(1), Integer.parseInt(parts.group(2))), PATIENCE_MILLIS);
            return true;
        } catch (IOException unreachable) {
            return false;
        }
    }

    private static BadInputException malformed(String master) {
        return new BadInputException(
                "--spark takes local[N], spark://HOST:PORT, yarn or k8s://URL, not " + Text.quoted(master));
    }
}
