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
import org.apache.spark.SparkConf;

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

    /** Refuses the ways to use YARN and Kubernetes that cannot work, before either is contacted. */
    static void requireSupported(String master, SparkConf given) {
        boolean yarn = master.equals("yarn");
        if (given.get("spark.submit.deployMode", "client").equals("cluster") && (yarn || master.startsWith("k8s"))) {
            throw new BadInputException("in cluster mode the run's folder would be lost with the driver's container; "
                    + "submit with --deploy-mode client");
        }
        if (!yarn && !master.startsWith("k8s")) {
            return;
        }
        String manager = "org/apache/spark/scheduler/cluster/"
                + (yarn ? "YarnClusterManager" : "k8s/KubernetesClusterManager") + ".class";
        if (SparkConf.class.getResource("/" + manager) == null) {
            throw new BadInputException(
                    "the Spark at hand, like the one that a checkout fetches, cannot use " + Text.quoted(master)
                            + "; run an installed Gamescape with SPARK_HOME set to a full Spark, or use spark-submit");
        }
        if (!given.contains("spark.driver.host")) {
            throw new BadInputException(
                    "the executors of " + Text.quoted(master) + " cannot reach a driver on 127.0.0.1; name this "
                            + "machine's address, as with JAVA_OPTS=-Dspark.driver.host=10.0.0.5");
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
