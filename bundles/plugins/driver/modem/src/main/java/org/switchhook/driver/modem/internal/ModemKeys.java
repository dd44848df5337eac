package org.switchhook.driver.modem.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.switchhook.config.Declaration;
import org.switchhook.config.DeviceFiles;
import org.switchhook.config.Key;
import org.switchhook.config.Schema;
import org.switchhook.config.ValueType;
import org.switchhook.serial.PortSettings;

/** The keys of a modem's section. */
public final class ModemKeys implements Declaration {
    static final Schema MODEM = DeviceFiles.device("modem", "A [voice modem](devices-lines.md).");
    static final Key<Path> TTY = MODEM.key("tty", PortSettings.TTY, "", "Its port, which must be given.");
    static final Key<String> SCRIPT = MODEM.key(
            "script",
            ValueType.TEXT,
            "",
            "What its calls count as having dialled: a script's name, or a number for the [routes](routing.md). Without it, that is the device's name.");
    static final Key<Integer> PORT = MODEM.key(
            "port",
            ValueType.number(0, 99_999),
            "",
            "Its number in trunk groups. Without it, that is the call's timeslot.");
    static final Key<Boolean> ANSWER = MODEM.key("answer", ValueType.SWITCH, "yes", "Whether it takes incoming calls.");
    static final Key<Boolean> DIAL_OUT =
            MODEM.key("dialout", ValueType.SWITCH, "yes", "Whether it takes outgoing calls that do not name it.");
    static final Key<Boolean> CALLER_ID = MODEM.key(
            "callerid",
            ValueType.SWITCH,
            "yes",
            "Whether a call waits for the caller's id, until the second ring at most.");
    static final Key<Optional<Boolean>> DUPLEX = MODEM.key(
            "duplex",
            ValueType.SWITCH.map(Optional::of).or("auto", Optional.empty()),
            "auto",
            "Whether it plays and listens at once. `auto` tries it on all but a USR 5637.");
    static final Key<Duration> RING_GAP = MODEM.key(
            "ringgap",
            ValueType.duration("1s", "30s"),
            "8s",
            "The time without a ring after which the caller has given up.");
    static final Key<Duration> SILENCE = MODEM.key(
            "silence",
            ValueType.duration("1s", "24h"),
            "120s",
            "The quiet, not counting what is played, that ends a call.");
    static final Key<Duration> LIMIT =
            MODEM.key("limit", ValueType.duration("1s", "24h"), "2h", "How long a call may last.");
    static final Key<String> INIT = MODEM.key(
            "init",
            ValueType.matching("(?i:AT)[ -~]{0,80}", "one command line such as AT+VGT=140"),
            "",
            "What is sent after each set-up, such as a country's `AT+GCI=`.");
    static final Key<Integer> BAUD_RATE = MODEM.key(
            "baudrate",
            ValueType.number(115_200, 4_000_000),
            "115200",
            "The port's speed, which USB modems ignore. Audio needs at least the default.");
    static final Key<Boolean> RTS_CTS =
            MODEM.key("rtscts", ValueType.SWITCH, "yes", "Hardware flow control, which USB modems ignore.");

    @Override
    public List<Schema> schemas() {
        return List.of(MODEM);
    }
}
