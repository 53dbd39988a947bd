package dev.gamescape.nn.device;

import java.util.Optional;

/** What keeps a device from being used, and what to do about it. */
public record DeviceProblem(String cause, String remedy) {
    public static Optional<DeviceProblem> of(String cause, String remedy) {
        return Optional.of(new DeviceProblem(cause, remedy));
    }

    public String message() {
        return cause + "; " + remedy;
    }
}
