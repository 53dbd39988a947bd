package dev.gamescape.nn.device;

/** Hands each new piece of work to the device that has the fewest. */
final class DeviceBalancer {
    private final int[] loads;

    DeviceBalancer(int devices) {
        loads = new int[devices];
    }

    /** The index of the device to use. */
    synchronized int take() {
        int best = 0;
        for (int device = 1; device < loads.length; device++) {
            best = loads[device] < loads[best] ? device : best;
        }
        loads[best]++;
        return best;
    }

    synchronized void release(int device) {
        loads[device]--;
    }
}
