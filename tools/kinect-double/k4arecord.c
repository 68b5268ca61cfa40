/*
 * Playback. A "recording" is text: "recording DEPTH_MODE LENGTH_USEC", then for each capture
 * "DEVICE_USEC HAS_DEPTH BODY_COUNT", and for each body its id and 32 times "X_MM Y_MM Z_MM CONFIDENCE".
 */
#include "double.h"

#include <inttypes.h>

typedef struct { FILE *file; int depth_mode; uint64_t length_usec; } playback_t;

int k4a_playback_open(const char *path, playback_t **playback)
{
    playback_t opened = { .file = fopen(path, "r") };
    if (!opened.file) {
        return FAILED;
    }
    if (fscanf(opened.file, "recording %d %" SCNu64, &opened.depth_mode, &opened.length_usec) != 2) {
        fclose(opened.file);
        return FAILED;
    }
    *playback = double_acquire(&opened, sizeof opened);
    return SUCCEEDED;
}

int k4a_playback_get_calibration(playback_t *playback, calibration_t *calibration)
{
    double_calibrate(calibration, playback->depth_mode, 0);
    return SUCCEEDED;
}

uint64_t k4a_playback_get_recording_length_usec(playback_t *playback)
{
    return playback->length_usec;
}

static bool read_body(FILE *file, uint32_t *id, skeleton_t *skeleton)
{
    bool whole = fscanf(file, "%" SCNu32, id) == 1;
    for (joint_t *joint = skeleton->joints; whole && joint < skeleton->joints + JOINTS; joint++) {
        whole = fscanf(file, "%f %f %f %d", &joint->position[0], &joint->position[1], &joint->position[2], &joint->confidence) == 4;
    }
    return whole;
}

int k4a_playback_get_next_capture(playback_t *playback, picture_t **capture)
{
    picture_t picture = { 0 };
    int has_depth;
    int fields = fscanf(playback->file, "%" SCNu64 " %d %" SCNu32, &picture.device_usec, &has_depth, &picture.body_count);
    if (fields != 3 || picture.body_count > MAX_BODIES) {
        return fields == EOF ? END_OF_FILE : FAILED;
    }
    picture.has_depth = has_depth;
    for (uint32_t body = 0; body < picture.body_count; body++) {
        if (!read_body(playback->file, &picture.ids[body], &picture.skeletons[body])) {
            return FAILED;
        }
    }
    *capture = double_acquire(&picture, sizeof picture);
    return SUCCEEDED;
}

int k4a_playback_get_next_imu_sample(playback_t *playback, imu_sample_t *sample)
{
    double_rest(sample);
    return SUCCEEDED;
}

void k4a_playback_close(playback_t *playback)
{
    fclose(playback->file);
    double_release(playback);
    double_log_handles();
}
