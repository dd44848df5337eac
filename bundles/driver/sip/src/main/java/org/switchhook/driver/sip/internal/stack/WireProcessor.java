package org.switchhook.driver.sip.internal.stack;

import gov.nist.core.HostPort;
import gov.nist.javax.sip.stack.MessageChannel;
import gov.nist.javax.sip.stack.MessageProcessor;
import gov.nist.javax.sip.stack.SIPTransactionStack;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import org.switchhook.driver.sip.internal.config.Addresses;

/** JAIN-SIP's UDP transport, with a {@link Wire} in place of a socket. */
final class WireProcessor extends MessageProcessor {
    static final int DEFAULT_PORT = 5060;

    private final Wire wire;

    WireProcessor(SIPTransactionStack stack, InetAddress address, int port, Wire wire) {
        super(address, port, "udp", stack);
        this.wire = wire;
    }

    @Override
    public MessageChannel createMessageChannel(HostPort target) throws IOException {
        String host = target.getHost().getHostname();
        return createMessageChannel(
                Addresses.literal(host).orElseThrow(() -> new UnknownHostException(host)), target.getPort());
    }

    @Override
    public MessageChannel createMessageChannel(InetAddress host, int port) {
        return new WireChannel(this, wire, new InetSocketAddress(host, port));
    }

    @Override
    public SIPTransactionStack getSIPStack() {
        return sipStack;
    }

    @Override
    public int getDefaultTargetPort() {
        return DEFAULT_PORT;
    }

    @Override
    public int getMaximumMessageSize() {
        return 65_535;
    }

    @Override
    public boolean isSecure() {
        return false;
    }

    @Override
    public boolean inUse() {
        return false;
    }

    @Override
    public void start() {}

    @Override
    public void stop() {}
}
