package org.switchhook.rtp.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.time.Clock;
import java.util.Base64;
import java.util.random.RandomGenerator;

/** Writes our RTCP: a report, our name, and at the end a goodbye (RFC 3550, sections 6.1 and 6.4 to 6.6). */
final class RtcpWriter {
    private static final int DESCRIPTION = 202;
    private static final byte CNAME = 1;
    private static final long NTP_SECONDS_AT_1970 = 2_208_988_800L;
    private static final long NANOS_A_SECOND = 1_000_000_000;

    private final RtpSender sender;
    private final ReceptionStatistics reception;
    private final RtcpReader peer;
    private final byte[] name;

    /** The time of day is read once, so that setting it cannot spoil a round trip. */
    private final long nanosTo1970;

    private int packetsAtLastReport;
    private int packetsAtReportBefore;

    RtcpWriter(
            RtpSender sender,
            ReceptionStatistics reception,
            RtcpReader peer,
            RandomGenerator random,
            long now,
            Clock clock) {
        this.sender = sender;
        this.reception = reception;
        this.peer = peer;
        nanosTo1970 = clock.millis() * 1_000_000 - now;
        // RFC 7022, section 5: 96 random bits, which say nothing about the host.
        byte[] bits = new byte[12];
        random.nextBytes(bits);
        name = Base64.getEncoder().encodeToString(bits).getBytes(US_ASCII);
    }

    int ssrc() {
        return sender.ssrc();
    }

    /** The middle 32 bits of the NTP time, in which reports echo each other. */
    int shortTime(long now) {
        return (int) (ntpTime(now) >>> 16);
    }

    void write(ByteBuffer out, long now, boolean goodbye) {
        writeReport(out.clear(), now);
        int start = begin(out, 1, DESCRIPTION);
        out.put(CNAME).put((byte) name.length).put(name);
        do {
            out.put((byte) 0);
        } while (out.position() % 4 != 0);
        end(out, start);
        if (goodbye) {
            end(out, begin(out, 1, RtcpReader.GOODBYE));
        }
    }

    /** We are a sender if we have sent since the report before the last (section 6.4). */
    private void writeReport(ByteBuffer out, long now) {
        boolean sending = sender.packets() != packetsAtReportBefore;
        packetsAtReportBefore = packetsAtLastReport;
        packetsAtLastReport = sender.packets();
        boolean hearing = reception.hasNews();
        int start = begin(out, hearing ? 1 : 0, sending ? RtcpReader.SENDER_REPORT : RtcpReader.RECEIVER_REPORT);
        if (sending) {
            sender.report(out.putLong(ntpTime(now)), now);
        }
        if (hearing) {
            reception.report(out);
            peer.echo(out, reception.ssrc(), shortTime(now));
        }
        end(out, start);
    }

    private int begin(ByteBuffer out, int count, int type) {
        int start = out.position();
        out.put((byte) (RtpPacket.VERSION_2 | count))
                .put((byte) type)
                .putShort((short) 0)
                .putInt(sender.ssrc());
        return start;
    }

    private static void end(ByteBuffer out, int start) {
        out.putShort(start + 2, (short) ((out.position() - start) / 4 - 1));
    }

    private long ntpTime(long now) {
        long nanos = now + nanosTo1970;
        long fraction = ((nanos % NANOS_A_SECOND) << 32) / NANOS_A_SECOND;
        return ((nanos / NANOS_A_SECOND + NTP_SECONDS_AT_1970) << 32) | fraction;
    }
}
