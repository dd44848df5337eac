#!/bin/sh
# Sourced by the launchers. find_java sets JAVA_HOME to a Java 17 that has the given program, or ends with what to install.

is_java_17() {
    [ -x "$1/bin/$2" ] && [ -r "$1/release" ] || return 1
    while read -r line; do
        case $line in JAVA_VERSION=\"17\" | JAVA_VERSION=\"17.*) return 0 ;; esac
    done <"$1/release"
    return 1
}

find_java() {
    if [ -n "${SWITCHHOOK_JAVA_HOME:-}" ]; then
        if ! is_java_17 "$SWITCHHOOK_JAVA_HOME" "$1"; then
            echo "switchhook: SWITCHHOOK_JAVA_HOME is $SWITCHHOOK_JAVA_HOME, which is not a JDK 17, the only version that Switchhook runs on" >&2
            exit 1
        fi
        export JAVA_HOME="$SWITCHHOOK_JAVA_HOME"
        return
    fi
    on_path=$(readlink -f "$(command -v java)" 2>/dev/null) || on_path=
    for candidate in "${JAVA_HOME:-}" "${on_path%/bin/java}" /usr/lib/jvm/* /opt/java/* \
        /Library/Java/JavaVirtualMachines/*/Contents/Home "${HOME:-}"/.sdkman/candidates/java/*; do
        if is_java_17 "$candidate" "$1"; then
            export JAVA_HOME="$candidate"
            return
        fi
    done
    echo "switchhook: no JDK 17 was found; install one (on Debian: apt install openjdk-17-jdk-headless) or point JAVA_HOME at it" >&2
    exit 1
}
