/* Stands in for NVIDIA's driver, with the answers that the environment gives it. It can compute nothing. */
#include <stdlib.h>

static int setting(const char *name, int fallback) {
    const char *value = getenv(name);
    return value ? atoi(value) : fallback;
}

int cuInit(unsigned flags) {
    (void)flags;
    return setting("STUB_STATUS", 0);
}

int cuDriverGetVersion(int *version) {
    *version = setting("STUB_VERSION", 12020);
    return 0;
}

int cuDeviceGetCount(int *count) {
    *count = 1;
    return 0;
}

int cuGetErrorString(int error, const char **text) {
    *text = error ? "the stub's error" : "no error";
    return 0;
}
