package org.switchhook.driver.sip.internal.stack;

import java.net.InetSocketAddress;

/** Where the stack's messages leave it. */
@FunctionalInterface
public interface Wire {
    void send(byte[] message, InetSocketAddress target);
}
