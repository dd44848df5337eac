#!/bin/sh
# Sourced by the launchers. find_java sets JAVA_HOME to a JDK that has the given program, or ends with what to install.

# Those that the tests have passed on, the best tested first. Karaf 4.4's console does not work on 25.
java_versions="17 21"

# Whether folder $1 is a Java of one of the versions $3 that has the program $2.
is_java() {
    [ -x "$1/bin/$2" ] && [ -r "$1/release" ] || return 1
    while read -r line; do
        for wanted in $3; do
            case $line in JAVA_VERSION=\""$wanted"[.\"]*) return 0 ;; esac
        done
    done <"$1/release"
    return 1
}

find_java() {
    advice="install one (on Debian: apt install openjdk-17-jdk-headless)"
    if [ -n "${SWITCHHOOK_JAVA_HOME:-}" ]; then
        if ! is_java "$SWITCHHOOK_JAVA_HOME" "$1" "$java_versions"; then
            echo "switchhook: SWITCHHOOK_JAVA_HOME is $SWITCHHOOK_JAVA_HOME, which is not a JDK 17 or 21; $advice and name that" >&2
            exit 1
        fi
        export JAVA_HOME="$SWITCHHOOK_JAVA_HOME"
        return
    fi
    if is_java "${JAVA_HOME:-}" "$1" "$java_versions"; then return; fi
    on_path=$(readlink -f "$(command -v java)" 2>/dev/null) || on_path=
    for version in $java_versions; do
        for candidate in "${on_path%/bin/java}" /usr/lib/jvm/* /opt/java/* \
            /Library/Java/JavaVirtualMachines/*/Contents/Home "${HOME:-}"/.sdkman/candidates/java/*; do
            if is_java "$candidate" "$1" "$version"; then
                export JAVA_HOME="$candidate"
                return
            fi
        done
    done
    echo "switchhook: no JDK 17 or 21 was found; $advice or point JAVA_HOME at it" >&2
    exit 1
}
