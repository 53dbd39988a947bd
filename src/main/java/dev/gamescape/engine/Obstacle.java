package dev.gamescape.engine;

/** What keeps a device from being used, and the way past it. */
public record Obstacle(String cause, String remedy) {
    public String message() {
        return cause + "; " + remedy;
    }
}
