package org.switchhook.driver.sip.internal.sdp;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.switchhook.driver.sip.internal.config.Addresses;

/** Writes our descriptions of one session, whose version rises whenever they change (RFC 3264, section 8). */
final class SdpWriter {
    /** In place of the index of the audio, when every line is refused. */
    static final int NO_AUDIO = -1;

    private final InetSocketAddress local;
    private final long sessionId;
    private long version;
    private String media = "";

    SdpWriter(InetSocketAddress local, long sessionId) {
        this.local = local;
        this.sessionId = sessionId;
    }

    /**
     * Describes our audio, in its place among the peer's other lines, which are refused.
     *
     * @param lines the peer's lines; none before it has sent any
     */
    String write(
            List<MediaLine> lines, int audioIndex, String protocol, List<Payload> payloads, List<String> attributes) {
        StringBuilder out = new StringBuilder();
        for (int index = 0; index < Math.max(lines.size(), 1); index++) {
            if (index == audioIndex) {
                writeAudio(out, protocol, payloads, attributes);
            } else {
                out.append(lines.get(index).refusal());
            }
        }
        if (!media.contentEquals(out)) {
            media = out.toString();
            version++;
        }
        InetAddress address = local.getAddress();
        String connection = (address instanceof Inet6Address ? "IN IP6 " : "IN IP4 ") + Addresses.text(address);
        return "v=0\r\no=- " + sessionId + " " + version + " " + connection + "\r\ns=-\r\nc=" + connection
                + "\r\nt=0 0\r\n" + media;
    }

    private void writeAudio(StringBuilder out, String protocol, List<Payload> payloads, List<String> attributes) {
        out.append("m=audio ").append(local.getPort()).append(' ').append(protocol);
        payloads.forEach(payload -> out.append(' ').append(payload.type()));
        out.append("\r\n");
        for (Payload payload : payloads) {
            out.append("a=rtpmap:").append(payload.type()).append(' ').append(payload.name());
            out.append('/').append(payload.clockRate());
            out.append(payload.channels() == 1 ? "" : "/" + payload.channels()).append("\r\n");
            if (!payload.parameters().isEmpty()) {
                out.append("a=fmtp:").append(payload.type()).append(' ');
                out.append(payload.parameters()).append("\r\n");
            }
        }
        attributes.forEach(attribute -> out.append("a=").append(attribute).append("\r\n"));
    }
}
