package org.switchhook.service.codecserver.internal;

import java.util.List;
import org.switchhook.config.Declaration;
import org.switchhook.config.DeviceFiles;
import org.switchhook.config.Key;
import org.switchhook.config.Schema;
import org.switchhook.config.ValueType;

/** The keys of the codec server's listeners, and of a device that is another codec server. */
public final class CodecServerKeys implements Declaration {
    static final Schema UNIX = DeviceFiles.section(
            "server:unixdomainsockets", "The [codec server](devices-codecserver.md) on a Unix socket.");
    static final Key<String> SOCKET = UNIX.key(
            "socket",
            ValueType.matching("/.*", "a full path"),
            "/tmp/codecserver.sock",
            "Where it listens. Every local user can connect, and digiham opens no other path.");

    static final Schema TCP = DeviceFiles.section(
            "server:tcp",
            "The [codec server](devices-codecserver.md) on TCP. `[server:tcp4]` and `[server:tcp6]` have the same keys.");
    static final Key<Integer> PORT = TCP.key("port", ValueType.PORT, "1073", "The TCP port.");
    static final Key<String> BIND = TCP.key(
            "bind",
            ValueType.TEXT,
            "",
            "The address on which it listens. Without it, that is `127.0.0.1` and, but for `tcp4`, `::1`.");

    static final Schema REMOTE =
            DeviceFiles.device("codecserver", "[Another codec server](devices-codecserver.md) as a device.");
    static final Key<String> REMOTE_HOST =
            REMOTE.key("host", ValueType.matching("\\S+", "a name or an address such as 127.0.0.1"), "", "Its host.");
    static final Key<Integer> REMOTE_PORT = REMOTE.key("port", ValueType.PORT, PORT.byDefault(), "Its TCP port.");
    static final Key<String> REMOTE_SOCKET =
            REMOTE.key("socket", SOCKET.type(), "", "Its Unix socket, in place of `host`.");
    static final Key<List<String>> CODECS =
            REMOTE.key("codecs", ValueType.list("codecs", name -> name), "ambe", "The codecs to use there.");

    @Override
    public List<Schema> schemas() {
        return List.of(UNIX, TCP, REMOTE);
    }
}
