package org.switchhook.driver.sip.internal.stack;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.stack.MessageChannel;
import gov.nist.javax.sip.stack.RawMessageChannel;
import gov.nist.javax.sip.stack.SIPTransactionStack;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** JAIN-SIP's way to one peer over UDP. */
final class WireChannel extends MessageChannel implements RawMessageChannel {
    private final Wire wire;
    private final InetSocketAddress peer;

    WireChannel(WireProcessor processor, Wire wire, InetSocketAddress peer) {
        this.messageProcessor = processor;
        this.wire = wire;
        this.peer = peer;
    }

    @Override
    public void sendMessage(SIPMessage message) {
        wire.send(message.encodeAsBytes(getTransport()), peer);
    }

    @Override
    protected void sendMessage(byte[] message, InetAddress address, int port, boolean reconnect) {
        wire.send(message, new InetSocketAddress(address, port));
    }

    @Override
    public SIPTransactionStack getSIPStack() {
        return messageProcessor.getSIPStack();
    }

    @Override
    public String getTransport() {
        return "UDP";
    }

    @Override
    protected String getPeerProtocol() {
        return getTransport();
    }

    @Override
    public boolean isReliable() {
        return false;
    }

    @Override
    public boolean isSecure() {
        return false;
    }

    @Override
    public String getPeerAddress() {
        return peer.getAddress().getHostAddress();
    }

    @Override
    protected InetAddress getPeerInetAddress() {
        return peer.getAddress();
    }

    @Override
    public int getPeerPort() {
        return peer.getPort();
    }

    @Override
    public InetAddress getPeerPacketSourceAddress() {
        return peer.getAddress();
    }

    @Override
    public int getPeerPacketSourcePort() {
        return peer.getPort();
    }

    @Override
    public String getKey() {
        return getKey(peer.getAddress(), peer.getPort(), getTransport());
    }

    @Override
    public String getViaHost() {
        return getHost();
    }

    @Override
    public int getViaPort() {
        return getPort();
    }

    @Override
    public void close() {}

    /** The stack insists on this method, but calls it only to send to its own address, which is no peer's. */
    @Override
    public void processMessage(SIPMessage message) {
        sendMessage(message);
    }
}
