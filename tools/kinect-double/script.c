/* The script, the log and the count of handles. DOUBLE_FOLDER is given to the compiler. */
#include "double.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <time.h>

static atomic_int handles;

/* Read at every use, so that a test plays a fault by replacing the file. */
int64_t double_script(const char *key, int64_t otherwise)
{
    FILE *script = fopen(DOUBLE_FOLDER "/script.txt", "r");
    if (!script) {
        return otherwise;
    }
    char name[64];
    long long value;
    while (fscanf(script, "%63s %lld", name, &value) == 2) {
        if (strcmp(name, key) == 0) {
            otherwise = value;
        }
    }
    fclose(script);
    return otherwise;
}

void double_log(const char *format, ...)
{
    FILE *log = fopen(DOUBLE_FOLDER "/calls.log", "a");
    if (!log) {
        return;
    }
    va_list values;
    va_start(values, format);
    vfprintf(log, format, values);
    va_end(values);
    fputc('\n', log);
    fclose(log);
}

int64_t double_now_usec(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

void double_sleep_msec(void)
{
    nanosleep(&(struct timespec){ .tv_nsec = 1000000 }, NULL);
}

void *double_acquire(const void *content, size_t size)
{
    handles++;
    return memcpy(malloc(size), content, size);
}

void double_release(void *handle)
{
    handles--;
    free(handle);
}

void double_log_handles(void)
{
    double_log("unreleased %d", handles);
}

/* IMU axes (backward, left, down) to those of a depth camera that looks 6 degrees down. */
void double_calibrate(calibration_t *calibration, int depth_mode, int color_resolution)
{
    enum { DEPTH = 0, ACCEL = 3 };
    const float sine = 0.104528f, cosine = 0.994522f;
    *calibration = (calibration_t){ .depth_mode = depth_mode, .color_resolution = color_resolution };
    calibration->extrinsics[ACCEL][DEPTH] = (extrinsics_t){ { 0, -1, 0, sine, 0, cosine, -cosine, 0, sine }, { 51, 3, 1 } };
}

void double_rest(imu_sample_t *sample)
{
    *sample = (imu_sample_t){ .temperature = 30, .acc = { 0, 0, -9.81f } };
}
