package dev.gamescape.nn.device;

/** Hands each new piece of work to the device that has the fewest. */
final class DeviceBalancer {
    private final int[] loads;

    DeviceBalancer(int devices) {
        loads = new int[devices];
    }

    /** The place of the device to use. */
    synchronized int take() {
        int least = 0;
        for (int device = 1; device < loads.length; device++) {
            least = loads[device] < loads[least] ? device : least;
        }
        loads[least]++;
        return least;
    }

    synchronized void release(int device) {
        loads[device]--;
    }
}
