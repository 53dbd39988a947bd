package dev.gamescape.run.cluster.spark;

/** Keeps Spark's log out of the progress lines. */
final class QuietLog {
    private static final String PROPERTY = "log4j2.configurationFile";

    private QuietLog() {}

    static void unlessConfigured() {
        if (System.getProperty(PROPERTY) == null) {
            System.setProperty(PROPERTY, "classpath:dev/gamescape/run/cluster/spark/log4j2.properties");
        }
    }
}
