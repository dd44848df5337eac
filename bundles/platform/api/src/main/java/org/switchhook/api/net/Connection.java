package org.switchhook.api.net;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.switchhook.api.loop.Cancellable;

/** A TCP connection, with or without TLS, that outlives the receiver which opened it. Any thread may call. */
@ProviderType
public interface Connection {
    /** The peer's address. */
    InetSocketAddress remote();

    /** Whether it runs TLS. */
    boolean secure();

    /** True from the start, while it is still being made, until it has closed or failed. */
    boolean isOpen();

    /** How many bytes have come, by which one tells whether the peer is still there. */
    long bytesReceived();

    /** Queues bytes without blocking. A peer that lets a megabyte pile up is cut off. */
    void send(byte[] message);

    /** Keeps it for at least this long from now. One that nobody keeps is closed half a minute after it was made. */
    void keepFor(Duration time);

    /** Tells the listener, once and on any thread, why it closed. Cancel the result, or it keeps the listener's classes. */
    Cancellable onClose(Consumer<String> listener);

    /** Closes it once what is queued has been sent. It counts as closed at once. */
    void close();
}
