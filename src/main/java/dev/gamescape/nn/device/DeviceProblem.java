package dev.gamescape.nn.device;

/** What keeps a device from being used, and the way past it. */
public record DeviceProblem(String cause, String remedy) {
    public String message() {
        return cause + "; " + remedy;
    }
}
