/* The SIP of the calls that the caller places. A call's number is in its Call-ID. */
#ifndef DIALOG_H
#define DIALOG_H

#include "quality.h"
#include "wire.h"

enum phase { CALLING, TALKING, LEAVING, OVER };

struct call {
    enum phase phase;
    struct rtp_sender sender;
    struct rtp_receiver receiver;
    int media_port;
    double phase_began;
    double repeat_at;
    char *remote_party;
    char *remote_target;
};

/* How the calls have fared. Refused ones got 503; failed ones got another error, or no answer. */
struct tally {
    long answered, refused, failed;
    struct histogram setup;
};

struct phone {
    int socket;
    int port;
    struct sockaddr_in server;
    const char *script;
    const char *media; /* the offer's formats, and their attributes */
    struct call *calls;
    int call_count;
    struct tally tally;
};

void place_call(struct phone *phone, double now);
void hang_up(struct phone *phone, int number, double now);

/* Repeats the request of a call that is calling or leaving, and gives up in the end. */
void pursue(struct phone *phone, int number, double now);
void take_messages(struct phone *phone);

#endif
