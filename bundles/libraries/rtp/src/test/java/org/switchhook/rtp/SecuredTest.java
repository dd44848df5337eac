package org.switchhook.rtp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchhook.rtp.internal.srtp.SrtpProtector;
import org.switchhook.rtp.internal.srtp.SrtpUnprotector;

class SecuredTest extends SessionFixture {
    private static final SrtpSuite USUAL = SrtpSuite.AES_CM_128_HMAC_SHA1_80;
    private static final String INLINE = "inline:" + "A".repeat(40);

    private SrtpKey ourKey = SrtpKey.random(USUAL);
    private final SrtpKey theirKey = SrtpKey.random(USUAL);

    @ParameterizedTest
    @EnumSource
    void audioAndReportsCrossInEverySuite(SrtpSuite suite) throws IOException {
        SrtpKey theirs = SrtpKey.random(suite);
        ourKey = SrtpKey.random(suite);
        session.agree(session.terms().secured(ourKey, List.of(theirs)).multiplexed());
        RtpTerms back = terms(BYTE_PER_SAMPLE, 8000, 8000, ours).secured(theirs, List.of(ourKey));
        RtpSession far = new RtpSessions(Clock.systemUTC()).open(peer, back.multiplexed(), () -> now, this);
        byte[] frame = new byte[160];
        Arrays.fill(frame, (byte) 7);
        for (int n = 0; n < 800; n++) {
            far.path().receive(this);
            far.path().send(frame, 0, frame.length);
            frames(1);
        }
        assertThat(audio.toByteArray()).hasSize(160 * 1599).containsOnly(0, 7);
        assertThat(session.quality().roundTripMillis()).isBetween(0.0, 21.0);
        assertThat(session.count(RtpCount.REJECTED) + far.count(RtpCount.REJECTED))
                .isZero();
    }

    @Test
    void reorderingAcrossARolloverIsNoReplayButACopyIs() throws IOException {
        expect(theirKey);
        for (long index : new long[] {65_533, 65_534, 65_536, 65_535, 65_537, 65_535, 65_537}) {
            send(peer, sealed(theirKey, index));
        }
        frames(2);
        assertThat(audio.size()).isEqualTo(5 * 160);
        assertThat(session.count(RtpCount.REJECTED)).isEqualTo(2);
    }

    @Test
    void aStreamWhoseFirstPacketsWereLostBeforeARolloverIsRead() throws IOException {
        expect(theirKey);
        send(peer, sealed(theirKey, 65_537));
        frames(1);
        assertThat(audio.size()).isEqualTo(160);
    }

    @Test
    void aPacketThatIsPlainOrChangedInAnyByteIsRefusedAndCannotTakeTheStream() throws IOException {
        expect(theirKey);
        DatagramChannel stranger = channel();
        byte[] packet = sealed(theirKey, 5);
        send(stranger, packet(AUDIO, 0, new byte[160]));
        for (int at = 1; at < packet.length; at++) {
            packet[at] ^= 1;
            send(stranger, packet);
            packet[at] ^= 1;
            frames(1);
        }
        assertThat(session.count(RtpCount.REJECTED)).isEqualTo(packet.length);
        assertThat(drain(stranger)).isEmpty();
        send(peer, packet);
        frames(1);
        assertThat(audio.size()).isEqualTo(160);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNewKeyOverlapsTheOldWhetherOrNotItsRolloverCounterGoesOn(boolean goesOn) throws IOException {
        expect(theirKey);
        for (long index = 0; index <= 150_000; index += 30_000) {
            send(peer, sealed(theirKey, index));
        }
        frames(30);
        SrtpKey next = SrtpKey.random(USUAL);
        expect(next);
        send(peer, sealed(next, goesOn ? 150_002 : 150_002 & 0xFFFF));
        send(peer, sealed(theirKey, 150_001));
        frames(251);
        assertThat(session.count(RtpCount.RECEIVED)).isEqualTo(8);
        send(peer, sealed(theirKey, 150_003));
        frames(1);
        assertThat(session.count(RtpCount.REJECTED)).isOne();
    }

    @Test
    void aNegotiationThatKeepsTheKeyIsNoChanceForAReplay() throws IOException {
        for (int n = 0; n < 2; n++) {
            expect(SrtpKey.parse(USUAL, theirKey.keyParams()).get(0));
            send(peer, sealed(theirKey, 9));
            frames(1);
        }
        assertThat(session.count(RtpCount.REJECTED)).isOne();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void ourRolloverIsCountedAndANewKeyOrFarEndAfterItStartsANewSource(boolean ourKeyChanges) throws IOException {
        expect(theirKey);
        SrtpUnprotector far = new SrtpUnprotector();
        far.use(List.of(ourKey));
        byte[] plain = new byte[600];
        ByteBuffer last = null;
        for (int n = 0; n < 66; n++) {
            drain(peer);
            frames(1);
            last = drain(peer).get(0);
            byte[] packet = new byte[last.limit()];
            last.get(0, packet);
            assertThat(far.openMedia(packet, 12, packet.length, plain)).isEqualTo(172);
            frames(1010);
        }
        drain(peer);
        ourKey = ourKeyChanges ? SrtpKey.random(USUAL) : ourKey;
        expect(ourKeyChanges ? theirKey : SrtpKey.random(USUAL));
        frames(1);
        ByteBuffer next = drain(peer).get(0);
        assertThat(next.getInt(8)).isNotEqualTo(last.getInt(8));
        SrtpUnprotector newcomer = new SrtpUnprotector();
        newcomer.use(List.of(ourKey));
        byte[] packet = new byte[next.limit()];
        next.get(0, packet);
        assertThat(newcomer.openMedia(packet, 12, packet.length, plain)).isEqualTo(172);
    }

    @Test
    void keysAreToldApartByTheirMkiWhichMayAlsoBeLeftOut() throws IOException {
        List<SrtpKey> keys = SrtpKey.parse(USUAL, INLINE + "|2^20|1:4;" + theirKey.keyParams() + "|300:4");
        expect(keys.toArray(SrtpKey[]::new));
        byte[] second = sealed(keys.get(1), 2);
        assertThat(Arrays.copyOfRange(second, 172, 176)).containsExactly(0, 0, 1, 44);
        send(peer, sealed(keys.get(0), 1));
        send(peer, second);
        send(peer, sealed(theirKey, 3));
        frames(3);
        assertThat(audio.size()).isEqualTo(480);
    }

    @ParameterizedTest
    @ValueSource(strings = {"A", "|1:0", "|256:1", "|1:129", "|x", ";", "!"})
    void aBadKeyIsRefusedWithoutBeingShown(String ending) {
        assertThatThrownBy(() -> SrtpKey.parse(USUAL, INLINE + ending))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageNotContaining("AAAA");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSteadyStreamWithReportsAllocatesNothing(boolean secured) throws IOException {
        session.agree(session.terms().reportingTo(addressOf(channel())));
        if (secured) {
            expect(theirKey);
        }
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        byte[] frame = new byte[160];
        long allocated = 0;
        for (int i = 0; i < 2000; i++) {
            send(peer, secured ? sealed(theirKey, i) : packet(AUDIO, 160 * i, frame));
            audio.reset();
            now += 20_000_000;
            long before = threads.getCurrentThreadAllocatedBytes();
            session.path().receive(this);
            session.path().send(frame, 0, frame.length);
            allocated += i < 1000 ? 0 : threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(session.count(RtpCount.RECEIVED)).isEqualTo(2000);
        assertThat(allocated).as("bytes in 1,000 frames").isLessThan(4000);
    }

    private void expect(SrtpKey... theirs) throws IOException {
        session.agree(session.terms().secured(ourKey, List.of(theirs)));
    }

    private byte[] sealed(SrtpKey key, long index) {
        sequence = (int) index;
        byte[] packet = Arrays.copyOf(packet(AUDIO, (int) (160 * index), new byte[160]), 400);
        return Arrays.copyOf(packet, new SrtpProtector(key).sealMedia(packet, 172, index));
    }
}
