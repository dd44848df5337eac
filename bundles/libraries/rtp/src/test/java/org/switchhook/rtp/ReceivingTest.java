package org.switchhook.rtp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.switchhook.api.codec.Framing;

class ReceivingTest extends SessionFixture {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void f17AJitteryStreamOfChangingPacketSizesWithReorderingAndCopiesArrivesBitExact(int seed) throws IOException {
        Random random = new Random(seed);
        ByteArrayOutputStream spoken = new ByteArrayOutputStream();
        TreeMap<Integer, List<byte[]>> byFrame = new TreeMap<>();
        while (spoken.size() < 80_000) {
            byte[] payload = new byte[80 * (1 + random.nextInt(4))];
            random.nextBytes(payload);
            byte[] packet = packet(AUDIO, Integer.MAX_VALUE - 4000 + spoken.size(), payload);
            int frame = spoken.size() == 0 ? -1 : spoken.size() / 160 + random.nextInt(5);
            int copies = random.nextInt(20) == 0 ? 2 : 1;
            byFrame.computeIfAbsent(frame, key -> new ArrayList<>()).addAll(Collections.nCopies(copies, packet));
            spoken.writeBytes(payload);
        }
        for (int frame = -1; frame <= byFrame.lastKey() + 16; frame++) {
            for (byte[] packet : byFrame.getOrDefault(frame, List.of())) {
                send(peer, packet);
            }
            frames(1);
        }
        assertThat(audio.toByteArray()).isEqualTo(spoken.toByteArray());
        assertThat(gaps).isEmpty();
        assertThat(session.count(RtpCount.LOST)).isZero();
        assertThat(firstPackets).isOne();
    }

    @Test
    void stunAndDtlsFromAnyAddressReachADriverThatAsksForThem() throws IOException {
        say(0, 160);
        frames(3);
        assertThat(ours.isConnected()).isTrue();
        List<String> shared = new ArrayList<>();
        session.share(new Demultiplexer() {
            @Override
            public void stun(ByteBuffer datagram, InetSocketAddress source) {
                shared.add("stun " + datagram.get() + " " + source);
            }

            @Override
            public void dtls(ByteBuffer datagram, InetSocketAddress source) {
                shared.add("dtls " + datagram.get() + " " + source);
            }
        });
        frames(3);
        DatagramChannel candidate = channel("127.0.0.2", 0);
        say(160, 160);
        for (int first : List.of(0, 3, 16, 19, 20, 63)) {
            send(candidate, new byte[] {(byte) first, 1});
        }
        frames(1);
        String from = " " + addressOf(candidate);
        assertThat(shared).containsExactly("stun 0" + from, "stun 3" + from, "dtls 20" + from, "dtls 63" + from);
        assertThat(List.of(session.count(RtpCount.RECEIVED), session.count(RtpCount.IGNORED)))
                .containsExactly(2L, 2L);
        assertThat(session.target()).isEqualTo(addressOf(peer));
    }

    @Test
    void packetsShorterThanOursAreReadAsFastAsTheyCome() throws IOException {
        for (int frame = 1; frame <= 40; frame++) {
            say(160 * frame, 80);
            say(160 * frame + 80, 80);
            frames(1);
            assertThat(audio.size()).isEqualTo(160 * frame);
        }
    }

    /** A datagram that is slipped in behind a packet is found only by a read that the audio did not need. */
    @Test
    void aSteadyStreamIsReadOnceAFrameAndABacklogIsFoundWithinTwoSeconds() throws IOException {
        int frame = 0;
        for (; frame < 300; frame++) {
            say(160 * frame, 160);
            frames(1);
        }
        int ahead = 0;
        int sweeps = 0;
        for (; frame < 800; frame++) {
            for (; ahead < 2; ahead++) {
                say(160 * (frame + ahead + sweeps), 160);
            }
            int before = audio.size();
            frames(1);
            ahead -= (audio.size() - before) / 160;
            sweeps += ahead == 0 ? 1 : 0;
        }
        assertThat(sweeps).isEqualTo(5);
    }

    @Test
    void aStrayPacketOfAnotherSourceOrNumberDisturbsNothing() throws IOException {
        for (int n = 0; n < 10; n++) {
            ssrc = 1;
            sequence = n;
            say(160 * n, 160);
            ssrc = 1 + n % 2;
            sequence = 20_000 + n;
            say(999_999, n < 9 ? 33 : 0);
            frames(1);
        }
        frames(10);
        assertThat(audio.size()).isEqualTo(1600);
        assertThat(gaps).isEmpty();
    }

    @Test
    void comfortNoiseIsAPauseAndNoLoss() throws IOException {
        say(0, 160);
        send(peer, packet(13, 160, new byte[] {60}));
        frames(10);
        send(peer, packet(MARKED | AUDIO, 1600, new byte[160]));
        frames(1);
        assertThat(gaps).containsExactly(1440);
        assertThat(session.quality().lost() + session.count(RtpCount.IGNORED)).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "000100002112a442000000000000000000000000", "16feff0000000000000000"})
    void keepAlivesAndOtherProtocolsAreIgnored(String hex) throws IOException {
        send(peer, HexFormat.of().parseHex(hex));
        say(0, 160);
        frames(1);
        assertThat(session.count(RtpCount.IGNORED)).isOne();
        assertThat(audio.size()).isEqualTo(160);
    }

    @Test
    void aConversationWaitsLittleForALossUntilPacketsHaveBeenLate() throws IOException {
        live = true;
        int frame = 0;
        for (; frame < 1500; frame++) {
            say(160 * frame, 160);
            frames(1);
        }
        assertThat(framesHeldUpByAPacketLateBy(7, frame)).isOne();
        assertThat(losses).containsExactly(160);
        assertThat(framesHeldUpByAPacketLateBy(7, frame + 20)).isEqualTo(6);
        assertThat(losses).hasSize(1);
    }

    private int framesHeldUpByAPacketLateBy(int lateness, int first) throws IOException {
        byte[] late = packet(AUDIO, 160 * first, new byte[160]);
        frames(1);
        int silent = 0;
        for (int n = 1; n < 20; n++) {
            if (n == lateness) {
                send(peer, late);
            }
            say(160 * (first + n), 160);
            int before = audio.size();
            frames(1);
            silent += audio.size() == before ? 1 : 0;
        }
        return silent;
    }

    @Test
    void f25TheTimeOutComesOnceAndNotOnHold() throws IOException {
        RtpTerms terms = session.terms().timingOutAfter(Duration.ofSeconds(2));
        session.agree(terms.flowing(false, true));
        frames(500);
        session.agree(terms);
        frames(99);
        say(0, 160);
        frames(100);
        assertThat(timeouts).isZero();
        frames(1);
        assertThat(timeouts).isOne();
        frames(500);
        assertThat(timeouts).isOne();
    }

    @Test
    void aBurstAfterAStallIsCaughtUpAtOnce() throws IOException {
        say(0, 160);
        frames(6);
        for (int packet = 1; packet <= 6; packet++) {
            say(160 * packet, 160);
        }
        frames(1);
        assertThat(audio.size()).isEqualTo(7 * 160);
    }

    @Test
    void f18LossAndPausesAreGapsInSamplesOfTheAudioNotTicksOfTheClock() throws IOException {
        session.agree(terms(new Framing(2, 1, true), 16_000, 8000, peer));
        say(0, 160);
        sequence++;
        say(320, 160);
        frames(50);
        send(peer, packet(MARKED | AUDIO, 8480, new byte[160]));
        frames(1);
        assertThat(losses).containsExactly(320);
        assertThat(gaps).containsExactly(16_000);
        assertThat(session.count(RtpCount.LOST)).isOne();
    }

    @Test
    void thePacketTimeOfACodecOfVaryingSizeIsLearnt() throws IOException {
        session.agree(terms(new Framing(320, 200, false), 16_000, 48_000, peer));
        say(0, 33);
        say(2880, 71);
        sequence++;
        say(3 * 2880, 50);
        frames(10);
        assertThat(losses).containsExactly(960);
    }

    @Test
    void aWildTimestampMakesNoMoreOfAGapThanTheTimeThatPassed() throws IOException {
        say(0, 160);
        frames(3);
        say(900_000_000, 160);
        frames(1);
        assertThat(gaps).containsExactly(320);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void f14ANewSourceOrNumberingIsFollowedAtOnce(int nextSsrc) throws IOException {
        sequence = 21_000;
        say(5000, 160);
        ssrc = nextSsrc;
        sequence = 12_000;
        say(777_777, 160);
        send(peer, packet(EVENT, 777_937, new byte[] {6, 0, 0, 1}));
        frames(1);
        assertThat(audio.size()).isEqualTo(320);
        assertThat(keys).hasToString("6");
        assertThat(gaps).isEmpty();
    }

    @Test
    void sourcesExtensionsAndPaddingAreNotAudio() throws IOException {
        byte[] packet = packet(AUDIO, 0, HexFormat.of().parseHex("0000000a" + "bede0001ffffffff" + "0102" + "000003"));
        packet[0] = (byte) 0xB1;
        send(peer, packet);
        frames(1);
        assertThat(audio.toByteArray()).containsExactly(1, 2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "8008",
                "40080001000000000000000155",
                "8f080001000000000000000155",
                "90080001000000000000000155",
                "9008000100000000000000010000ffff55",
                "a00800010000000000000001ff",
                "a0080001000000000000000100",
                "80650001000000000000000101"
            })
    void aMalformedPacketIsCountedAndDropped(String hex) throws IOException {
        send(peer, HexFormat.of().parseHex(hex));
        frames(1);
        assertThat(session.count(RtpCount.MALFORMED)).isOne();
        assertThat(audio.size() + keys.length()).isZero();
    }

    @Test
    void randomDatagramsDoNotStopTheStream() throws IOException {
        Random random = new Random(3);
        for (int i = 0; i < 5000; i++) {
            byte[] noise = packet(random.nextBoolean() ? AUDIO : EVENT, random.nextInt(), new byte[random.nextInt(40)]);
            for (int changes = random.nextInt(4); changes > 0; changes--) {
                noise[random.nextInt(noise.length)] = (byte) random.nextInt();
            }
            send(peer, noise);
            frames(1);
        }
        frames(20);
        audio.reset();
        ssrc = 99;
        say(0, 160);
        frames(4);
        assertThat(audio.size()).isEqualTo(160);
    }
}
