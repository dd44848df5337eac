package org.switchhook.driver.sip.internal.phone;

import java.io.StringWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.switchhook.api.text.Texts;
import org.switchhook.driver.sip.internal.message.Party;

/** The bodies that light lamps. */
final class Documents {
    private static final String DATA_MODEL = "urn:ietf:params:xml:ns:pidf:data-model";
    private static final String RICH_PRESENCE = "urn:ietf:params:xml:ns:pidf:rpid";

    /** More would not fit a datagram, and one is enough to light a lamp. */
    private static final int MOST_DIALOGS = 2;

    private interface Content {
        void writeTo(XMLStreamWriter xml) throws XMLStreamException;
    }

    private Documents() {}

    /** RFC 3842, section 5.2. */
    static String messageSummary(String account, long unheard, long heard) {
        return "Messages-Waiting: " + (unheard > 0 ? "yes" : "no") + "\r\nMessage-Account: " + account
                + "\r\nVoice-Message: " + unheard + "/" + heard + " (0/0)\r\n";
    }

    /** Many telephones read only the first dialog, and keep their lamp as it is if there is none. */
    static String dialogInfo(String entity, long version, List<UserDialog> dialogs) {
        return document("dialog-info", "urn:ietf:params:xml:ns:dialog-info", xml -> {
            xml.writeAttribute("version", Long.toString(version));
            xml.writeAttribute("state", "full");
            xml.writeAttribute("entity", entity);
            for (UserDialog dialog : dialogs.stream()
                    .sorted(Comparator.comparing(dialog -> !dialog.rings()))
                    .limit(MOST_DIALOGS)
                    .toList()) {
                write(xml, entity, dialog);
            }
            if (dialogs.isEmpty()) {
                xml.writeStartElement("dialog");
                xml.writeAttribute("id", "idle");
                text(xml, "state", "terminated");
            }
        });
    }

    /** RFC 3863, with the activity of RFC 4480, section 3.2. */
    static String presence(String entity, boolean registered, boolean busy) {
        return document("presence", "urn:ietf:params:xml:ns:pidf", xml -> {
            xml.writeNamespace("dm", DATA_MODEL);
            xml.writeNamespace("rpid", RICH_PRESENCE);
            xml.writeAttribute("entity", entity);
            xml.writeStartElement("tuple");
            xml.writeAttribute("id", "phone");
            xml.writeStartElement("status");
            text(xml, "basic", registered || busy ? "open" : "closed");
            xml.writeEndElement();
            xml.writeEndElement();
            if (busy) {
                xml.writeStartElement("dm", "person", DATA_MODEL);
                xml.writeAttribute("id", "person");
                xml.writeStartElement("rpid", "activities", RICH_PRESENCE);
                xml.writeEmptyElement("rpid", "on-the-phone", RICH_PRESENCE);
            }
        });
    }

    /** Who is on the line is told only while it rings, when a colleague decides whether to pick it up. */
    private static void write(XMLStreamWriter xml, String entity, UserDialog dialog) throws XMLStreamException {
        xml.writeStartElement("dialog");
        xml.writeAttribute("id", dialog.remoteTag());
        if (dialog.rings()) {
            xml.writeAttribute("call-id", dialog.callId());
            if (!dialog.localTag().isEmpty()) {
                xml.writeAttribute("local-tag", Texts.printable(dialog.localTag()));
            }
            xml.writeAttribute("remote-tag", dialog.remoteTag());
        }
        xml.writeAttribute("direction", dialog.called() ? "recipient" : "initiator");
        text(xml, "state", dialog.confirmed() ? "confirmed" : "early");
        Optional<Party> caller = Party.parse(dialog.remote()).filter(party -> dialog.rings());
        if (caller.isPresent()) {
            xml.writeStartElement("local");
            text(xml, "identity", entity);
            xml.writeEndElement();
            xml.writeStartElement("remote");
            xml.writeStartElement("identity");
            if (!caller.get().display().isEmpty()) {
                xml.writeAttribute("display", Texts.printable(caller.get().display()));
            }
            xml.writeCharacters(caller.get().uri().text());
            xml.writeEndElement();
            xml.writeEmptyElement("target");
            xml.writeAttribute("uri", dialog.target());
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    private static void text(XMLStreamWriter xml, String name, String text) throws XMLStreamException {
        xml.writeStartElement(name);
        xml.writeCharacters(text);
        xml.writeEndElement();
    }

    /** Elements that are left open are closed. */
    private static String document(String root, String namespace, Content content) {
        StringWriter out = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
            xml.writeStartDocument();
            xml.writeStartElement(root);
            xml.writeDefaultNamespace(namespace);
            content.writeTo(xml);
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        return out + "\r\n";
    }
}
