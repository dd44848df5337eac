#!/bin/sh
# The shell client for programs that a script starts with libexec. Load it with:  . switchhook.sh

# Sends a request that has no reply, such as EXIT. No word can begin another line.
call_send() {
    printf '\n%s %s\n' "$PORT_TSESSION" "$(printf '%s' "$*" | tr '\r\n' '  ')"
}

# Sends a request and returns its result. The program ends if the call has, or if its time is up.
call_request() {
    call_send "$@"
    IFS= read -r call_line || exit 0
    case $call_line in 9*) exit 0 ;; esac
    call_reply=
    call_result=0
    while IFS= read -r call_line && [ -n "$call_line" ]; do
        call_reply="$call_reply$call_line
"
        case $call_line in 'RESULT: '[0-9]) call_result=${call_line#RESULT: } ;; esac
    done
    return "$call_result"
}

# Prints a field of the last reply, as in:  keys=$(call_field DIGITS)
call_field() {
    printf '%s' "$call_reply" | while IFS= read -r call_line; do
        case $call_line in "$1: "*) printf '%s\n' "${call_line#*: }" && break ;; esac
    done
}
