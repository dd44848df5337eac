package org.switchhook.driver.sip.internal.stack;

import gov.nist.core.CommonLogger;
import gov.nist.javax.sip.EventWrapper;
import gov.nist.javax.sip.SipStackImpl;
import gov.nist.javax.sip.message.SIPRequest;
import java.util.EventObject;
import java.util.Properties;
import javax.sip.PeerUnavailableException;
import javax.sip.SipException;
import javax.sip.address.Hop;

/** JAIN-SIP without threads or sockets of its own. It therefore needs no stopping, which would take it a second. */
final class BareStack extends SipStackImpl {
    private static final String PREFIX = "gov.nist.javax.sip.";

    BareStack(Signalling signalling, Wire wire) throws PeerUnavailableException {
        super(properties());
        getTimer().stop();
        setTimer(new StackTimer(signalling));
        setMessageProcessorFactory((stack, address, port, transport) -> new WireProcessor(stack, address, port, wire));
        // A reentrant listener is called directly. The scanner's thread sees that it is stopped only after an event.
        getEventScanner().forceStop();
        getEventScanner().addEvent(new EventWrapper(new EventObject(this), null));
    }

    @Override
    public Hop getNextHop(SIPRequest request) throws SipException {
        return ((Peer) request.getApplicationData()).nextHop(super.getNextHop(request));
    }

    private static Properties properties() {
        CommonLogger.legacyLogger = new StackLog();
        Properties properties = new Properties();
        properties.setProperty("javax.sip.STACK_NAME", "switchhook");
        properties.setProperty(PREFIX + "STACK_LOGGER", StackLog.class.getName());
        properties.setProperty(PREFIX + "SERVER_LOGGER", StackLog.class.getName());
        properties.setProperty(PREFIX + "SECURITY_MANAGER_PROVIDER", NoCertificates.class.getName());
        properties.setProperty(PREFIX + "REENTRANT_LISTENER", "true");
        // Finished transactions wait up to 32 s for retransmissions; as bytes they take a fraction of the memory.
        properties.setProperty(PREFIX + "RELEASE_REFERENCES_STRATEGY", "Normal");
        properties.setProperty(PREFIX + "LINGER_TIMER", "1");
        return properties;
    }

    /** The inherited finalizer sleeps for a second, during which it keeps this generation's classes in memory. */
    @Override
    @SuppressWarnings({"deprecation", "Finalize"})
    protected void finalize() {}
}
