/* Holds calls on a loopback server, talks into each, and measures what comes back. During the measured window it also
 * places short calls. It prints "open" and "close" at the ends of that window, and at last one line of JSON. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dialog.h"

enum {
    HELD_CALLS_PER_SECOND = 200,
    HANG_UPS_PER_SECOND = 500,
    SETTLING_MILLIS = 2000,
    LATE_MILLIS = 40,
    FRAMES_PER_READ = 5,
    MOST_SPEECH_BYTES = 1 << 20,
};

struct codec {
    const char *name;
    const char *media;
    int payload_type;
    uint32_t ticks_per_frame;
};

static const struct codec CODECS[] = {
    {"pcmu", "0 101\r\na=rtpmap:101 telephone-event/8000\r\n", 0, 160},
    {"pcmu-tones", "0\r\n", 0, 160},
    {"g722", "9 101\r\na=rtpmap:101 telephone-event/8000\r\n", 9, 160},
    {"opus", "96 101\r\na=rtpmap:96 opus/48000/2\r\na=rtpmap:101 telephone-event/48000\r\n", 96, 960},
};

/* One full-band CELT frame of 20 ms that is silent (RFC 6716, sections 3.1 and 4.3). */
static const uint8_t OPUS_SILENCE[] = {0xF8, 0xFF, 0xFE};

static struct phone phone;
static struct quality quality;
static const struct codec *codec;
static uint8_t speech[MOST_SPEECH_BYTES];
static size_t speech_frames;
static int short_call_millis;
static int held_calls;
static int calls_per_talker;
static uint8_t silence[G711_FRAME_BYTES];
static long judged_from, opens_at, closes_at;

static void talk(struct call *call, bool speaks, bool measured) {
    if (call->sender.frames % FRAMES_PER_READ == call->sender.source % FRAMES_PER_READ) {
        receive_rtp(call->sender.socket, &call->receiver, measured ? &quality : NULL);
    }
    bool opus = strcmp(codec->name, "opus") == 0;
    const uint8_t *frame = !speaks ? silence : speech + (call->sender.frames + call->sender.source) % speech_frames * G711_FRAME_BYTES;
    send_rtp(&call->sender, codec->payload_type, codec->ticks_per_frame, opus ? OPUS_SILENCE : frame,
             opus ? sizeof OPUS_SILENCE : G711_FRAME_BYTES);
}

static void serve(int number, long elapsed, double now) {
    struct call *call = &phone.calls[number];
    bool held = number < held_calls;
    if (call->phase == TALKING) {
        talk(call, number % calls_per_talker == 0, held && elapsed >= judged_from && elapsed < closes_at);
        if (held ? elapsed > closes_at + number * 1000L / HANG_UPS_PER_SECOND : now - call->phase_began > short_call_millis) {
            hang_up(&phone, number, now);
        }
    } else if (call->phase != OVER) {
        pursue(&phone, number, now);
    }
}

static int first_not_over(int number, int end) {
    while (number < end && number < phone.call_count && phone.calls[number].phase == OVER) {
        number++;
    }
    return number;
}

static void run(long short_calls_per_second) {
    double start = monotonic_millis();
    int oldest_short = held_calls;
    bool finished = false;
    for (long elapsed = 0; !finished; elapsed += TICK_MILLIS) {
        sleep_until(start + (double)elapsed);
        double now = monotonic_millis();
        if (elapsed == opens_at || elapsed == closes_at) {
            puts(elapsed == opens_at ? "open" : "close");
            fflush(stdout);
        }
        long due = elapsed * HELD_CALLS_PER_SECOND / 1000 < held_calls ? elapsed * HELD_CALLS_PER_SECOND / 1000 : held_calls;
        due += elapsed > opens_at && elapsed <= closes_at ? (elapsed - opens_at) * short_calls_per_second / 1000 : 0;
        while (phone.call_count < due) {
            place_call(&phone, now);
        }
        take_messages(&phone);
        oldest_short = first_not_over(oldest_short, phone.call_count);
        int slot = (int)(elapsed / TICK_MILLIS % TICKS_PER_FRAME);
        for (int number = slot; number < held_calls && number < phone.call_count; number += TICKS_PER_FRAME) {
            serve(number, elapsed, now);
        }
        for (int number = oldest_short; number < phone.call_count; number++) {
            if (number % TICKS_PER_FRAME == slot) {
                serve(number, elapsed, now);
            }
        }
        finished = elapsed > closes_at && oldest_short == phone.call_count && first_not_over(0, held_calls) == held_calls;
    }
}

static void report(void) {
    const struct tally *tally = &phone.tally;
    printf("{\"answered\": %ld, \"refused\": %ld, \"failed\": %ld, \"packets\": %ld, \"lost\": %ld, \"late\": %ld, "
           "\"gap_p999\": %d, \"gap_max\": %d, \"setup_p50\": %d, \"setup_p99\": %d}\n",
           tally->answered, tally->refused, tally->failed, quality.gaps.total, quality.lost,
           histogram_count_from(&quality.gaps, LATE_MILLIS), histogram_percentile(&quality.gaps, 0.999),
           histogram_percentile(&quality.gaps, 1), histogram_percentile(&tally->setup, 0.5),
           histogram_percentile(&tally->setup, 0.99));
}

int main(int argument_count, char **arguments) {
    for (size_t i = 0; argument_count >= 10 && i < sizeof CODECS / sizeof *CODECS; i++) {
        codec = strcmp(CODECS[i].name, arguments[3]) == 0 ? &CODECS[i] : codec;
    }
    FILE *file = codec == NULL ? NULL : fopen(arguments[4], "rb");
    if (file != NULL) {
        speech_frames = fread(speech, G711_FRAME_BYTES, sizeof speech / G711_FRAME_BYTES, file);
        fclose(file);
    }
    calls_per_talker = argument_count > 10 ? atoi(arguments[10]) : 1;
    if (speech_frames == 0 || calls_per_talker < 1) {
        fprintf(stderr, "usage: caller PORT SCRIPT pcmu|pcmu-tones|g722|opus SPEECH.ul HELD_CALLS SHORT_CALLS_PER_SECOND SECONDS "
                        "window|throughout SHORT_CALL_SECONDS [CALLS_PER_TALKER]\n");
        return 2;
    }
    memset(silence, 0xFF, sizeof silence);
    held_calls = atoi(arguments[5]);
    long short_calls_per_second = atol(arguments[6]);
    short_call_millis = atoi(arguments[9]) * 1000;
    long seconds = atol(arguments[7]);
    opens_at = held_calls * 1000L / HELD_CALLS_PER_SECOND / TICK_MILLIS * TICK_MILLIS + SETTLING_MILLIS;
    closes_at = opens_at + seconds * 1000;
    judged_from = strcmp(arguments[8], "throughout") == 0 ? 0 : opens_at;
    lift_descriptor_limit();
    phone.socket = bind_signalling(&phone.port);
    phone.server = loopback_address(atoi(arguments[1]));
    phone.script = arguments[2];
    phone.media = codec->media;
    phone.calls = calloc((size_t)(held_calls + short_calls_per_second * seconds + 1), sizeof *phone.calls);
    if (phone.calls == NULL) {
        perror("calloc");
        return 1;
    }
    run(short_calls_per_second);
    report();
    return 0;
}
