package org.switchhook.driver.sip.internal.stack;

import gov.nist.core.Host;
import gov.nist.core.HostPort;
import gov.nist.javax.sip.address.AddressImpl;
import gov.nist.javax.sip.address.SipUri;
import gov.nist.javax.sip.header.Contact;
import gov.nist.javax.sip.header.ExtensionHeaderImpl;
import java.net.InetSocketAddress;
import javax.sip.header.Header;
import org.switchhook.driver.sip.internal.config.Addresses;

/** Makes the headers that we send. */
public final class Headers {
    private Headers() {}

    /** A header that the stack only has to print. */
    public static Header plain(String name, String value) {
        ExtensionHeaderImpl header = new ExtensionHeaderImpl(name);
        header.setValue(value);
        return header;
    }

    static Contact contact(InetSocketAddress address) {
        SipUri uri = new SipUri();
        uri.setHostPort(hostPort(address));
        AddressImpl named = new AddressImpl();
        named.setURI(uri);
        Contact contact = new Contact();
        contact.setAddress(named);
        return contact;
    }

    static HostPort hostPort(InetSocketAddress address) {
        HostPort hostPort = new HostPort();
        hostPort.setHost(new Host(Addresses.host(address.getAddress())));
        hostPort.setPort(address.getPort());
        return hostPort;
    }
}
