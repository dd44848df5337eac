#include "dialog.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { FIRST_PORT = 34000, LAST_PORT = 52000, T1_MILLIS = 500, PATIENCE_MILLIS = 8000 };

static void send_request(const struct phone *phone, int number, const char *method, const char *branch) {
    const struct call *call = &phone->calls[number];
    char own_target[VALUE_BYTES], body[2 * VALUE_BYTES] = "", message[MESSAGE_BYTES];
    snprintf(own_target, sizeof own_target, "sip:%s@127.0.0.1:%d", phone->script, ntohs(phone->server.sin_port));
    if (strcmp(method, "INVITE") == 0) {
        snprintf(body, sizeof body, "v=0\r\no=caller 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\nm=audio %d RTP/AVP %s",
                 call->media_port, phone->media);
    }
    int length = snprintf(message, sizeof message,
                          "%s %s SIP/2.0\r\nVia: SIP/2.0/UDP 127.0.0.1:%d;branch=z9hG4bK-%d-%d-%s\r\nMax-Forwards: 70\r\n"
                          "From: <sip:%d@127.0.0.1>;tag=caller\r\nTo: %s\r\nCall-ID: %d-%d\r\nCSeq: %d %s\r\n"
                          "Contact: <sip:127.0.0.1:%d>\r\n%sContent-Length: %zu\r\n\r\n%s",
                          method, call->remote_target == NULL ? own_target : call->remote_target, phone->port, getpid(), number,
                          branch, 5550000 + number, call->remote_party == NULL ? "<sip:bench@127.0.0.1>" : call->remote_party,
                          number, getpid(), strcmp(method, "BYE") == 0 ? 2 : 1, method, phone->port,
                          body[0] == '\0' ? "" : "Content-Type: application/sdp\r\n", strlen(body), body);
    sendto(phone->socket, message, (size_t)length, 0, (const struct sockaddr *)&phone->server, sizeof phone->server);
}

static void fail(struct phone *phone, int number, const char *how, int status) {
    char clock[16];
    time_t now = time(NULL);
    strftime(clock, sizeof clock, "%T", localtime(&now));
    fprintf(stderr, "%s call %d %s (status %d)\n", clock, number, how, status);
    phone->tally.failed++;
}

static void enter(struct call *call, enum phase phase, double now) {
    if (phase == OVER) {
        close(call->sender.socket);
    }
    call->phase = phase;
    call->phase_began = now;
    call->repeat_at = now + T1_MILLIS;
}

void place_call(struct phone *phone, double now) {
    int number = phone->call_count++;
    struct call *call = &phone->calls[number];
    int on = 1;
    call->sender.socket = bind_media(FIRST_PORT, LAST_PORT, &call->media_port);
    call->sender.source = (uint32_t)number + 1;
    setsockopt(call->sender.socket, SOL_SOCKET, SO_TIMESTAMPNS, &on, sizeof on);
    enter(call, CALLING, now);
    send_request(phone, number, "INVITE", "invite");
}

void hang_up(struct phone *phone, int number, double now) {
    if (!phone->calls[number].receiver.heard) {
        fail(phone, number, "heard nothing", 200);
    }
    enter(&phone->calls[number], LEAVING, now);
    send_request(phone, number, "BYE", "bye");
}

void pursue(struct phone *phone, int number, double now) {
    struct call *call = &phone->calls[number];
    if (now - call->phase_began > PATIENCE_MILLIS) {
        fail(phone, number, "got no response", 0);
        enter(call, OVER, now);
    } else if (now >= call->repeat_at) {
        call->repeat_at = 2 * now - call->phase_began + T1_MILLIS;
        send_request(phone, number, call->phase == CALLING ? "INVITE" : "BYE", call->phase == CALLING ? "invite" : "bye");
    }
}

static void take_answer(struct phone *phone, int number, int status, const char *message, double now) {
    struct call *call = &phone->calls[number];
    if (call->phase == CALLING) {
        char value[VALUE_BYTES];
        call->remote_party = strdup(header_value(message, "To", value));
        if (status == 200) {
            const char *address = strchr(header_value(message, "Contact", value), '<');
            call->remote_target = address == NULL ? NULL : strndup(address + 1, strcspn(address + 1, ">"));
            call->sender.target = loopback_address(audio_port(message));
            histogram_add(&phone->tally.setup, now - call->phase_began);
        }
        if (status == 200 || status == 503) {
            ++*(status == 200 ? &phone->tally.answered : &phone->tally.refused);
        } else {
            fail(phone, number, "was rejected", status);
        }
        enter(call, status == 200 ? TALKING : OVER, now);
    }
    /* The ACK of a failure is part of the INVITE's transaction (RFC 3261, section 17.1.1.3). */
    send_request(phone, number, "ACK", status == 200 ? "ack" : "invite");
}

static void take_message(struct phone *phone, const char *message, double now) {
    char value[VALUE_BYTES];
    int number = atoi(header_value(message, "Call-ID", value));
    if (number < 0 || number >= phone->call_count) {
        return;
    }
    struct call *call = &phone->calls[number];
    int status = strncmp(message, "SIP/2.0 ", 8) == 0 ? atoi(message + 8) : 0;
    bool about_bye = strstr(header_value(message, "CSeq", value), "BYE") != NULL;
    if (status == 0 && about_bye) {
        answer_ok(phone->socket, &phone->server, message, "Content-Length: 0\r\n\r\n");
    }
    if (about_bye && (status == 0 ? call->phase == TALKING : status >= 200 && call->phase == LEAVING)) {
        if (status != 200) {
            fail(phone, number, "was dropped", status);
        }
        enter(call, OVER, now);
    } else if (!about_bye && status >= 200) {
        take_answer(phone, number, status, message, now);
    }
}

void take_messages(struct phone *phone) {
    char message[MESSAGE_BYTES];
    ssize_t length;
    while ((length = recv(phone->socket, message, sizeof message - 1, 0)) > 0) {
        message[length] = '\0';
        take_message(phone, message, monotonic_millis());
    }
}
