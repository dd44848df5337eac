package org.switchhook.driver.sip.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.switchhook.api.codec.Codec;
import org.switchhook.api.doctor.Check;
import org.switchhook.api.doctor.Examination;
import org.switchhook.api.doctor.Examination.Protocol;
import org.switchhook.api.doctor.Finding;
import org.switchhook.driver.sip.internal.config.SipKeys;
import org.switchhook.driver.sip.internal.config.SipSettings;
import org.switchhook.driver.sip.internal.config.Trunk;
import org.switchhook.driver.sip.internal.config.TrunkFile;
import org.switchhook.driver.sip.internal.sdp.Candidate;
import org.switchhook.driver.sip.internal.sdp.CodecQuestions;
import org.switchhook.driver.sip.internal.transport.Certificates;

/** Tells {@code switchhook doctor} whether the driver can read its files and listen where they say. */
public final class SipCheck implements Check {
    static final String FILE = "etc/" + SipKeys.PID + ".cfg";

    @Override
    public String subject() {
        return "sip";
    }

    @Override
    public List<Finding> examine(Examination examination) throws IOException {
        List<Finding> findings = new ArrayList<>();
        SipSettings settings =
                SipSettings.of(SipKeys.FILE.read(examination.configuration(SipKeys.PID), examination.environment()));
        TrunkFile trunks = TrunkFile.read(examination.home().etc().resolve(TrunkFile.NAME), Map.of());
        trunks.faults().forEach(fault -> findings.add(Finding.fault("etc/" + fault, "correct it")));
        boolean secure = false;
        try {
            secure = new Certificates(examination.home().etc(), () -> settings)
                    .toListen()
                    .isPresent();
        } catch (IOException e) {
            findings.add(
                    Finding.fault(String.valueOf(e.getMessage()), "correct tls.certificate and tls.key in " + FILE));
        }
        for (InetAddress address : addresses(settings, trunks.trunks())) {
            for (Protocol protocol : Protocol.values()) {
                findings.add(examination.port(
                        protocol,
                        new InetSocketAddress(address, settings.port()),
                        SipKeys.PORT_VARIABLE + ", or address and port in " + FILE));
            }
            if (secure) {
                findings.add(examination.port(
                        Protocol.TCP, new InetSocketAddress(address, settings.tlsPort()), "tls.port in " + FILE));
            }
        }
        List<Candidate> chosen = Candidate.inOrder(
                CodecQuestions.DIRECT, examination.plugins().all(Codec.class), settings.codecs(), List.of());
        if (!chosen.isEmpty() && chosen.stream().noneMatch(Candidate::available)) {
            findings.add(Finding.fault(
                    "none of the codecs that calls may use works on this machine",
                    "install their libraries, or add to codecs in " + FILE));
        }
        return findings;
    }

    /** As {@link Endpoints} chooses, but without asking DNS where a trunk is. */
    private static List<InetAddress> addresses(SipSettings settings, List<Trunk> trunks) throws IOException {
        boolean outside = trunks.stream()
                .filter(trunk -> !trunk.isUser())
                .anyMatch(trunk ->
                        trunk.nextHop().filter(hop -> !hop.isLoopback()).isPresent()
                                || trunk.peers().stream()
                                        .anyMatch(peer -> !peer.base().isLoopbackAddress()));
        return settings.addresses().isEmpty()
                ? List.of(InetAddress.getByName(outside ? "0.0.0.0" : "127.0.0.1"))
                : settings.addresses().stream().distinct().toList();
    }
}
