package org.switchhook.rtp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class KeysTest extends SessionFixture {
    @Test
    void anEndThatComesLongAfterTheStartIsTheSamePress() throws IOException {
        event(MARKED, 8000, 5, false, 160);
        event(0, 8000, 5, false, 320);
        frames(70);
        for (int repeat = 0; repeat < 3; repeat++) {
            event(0, 8000, 5, true, 11_000);
        }
        assertKeys("5");
    }

    @Test
    void theMarkerIsNotNeededAndANewCodeUnderTheSameTimestampIsANewPress() throws IOException {
        say(0, 160);
        sequence++;
        event(0, 800, 1, false, 320);
        event(0, 800, 1, true, 480);
        press(4000, 10);
        press(4000, 0);
        assertKeys("1*0");
    }

    @Test
    void endsThatARelayHasRestampedAreRepeats() throws IOException {
        event(MARKED, 8000, 1, false, 160);
        for (int timestamp : new int[] {8000, 8160, 8320}) {
            event(0, timestamp, 1, true, 800);
        }
        assertKeys("1");
    }

    @Test
    void theSameKeyTwiceIsTwoPressesEvenIfOnlyAnEndOfTheSecondArrives() throws IOException {
        press(8000, 2);
        sequence += 3;
        event(0, 9600, 2, true, 800);
        press(11_200, 2);
        assertKeys("222");
    }

    @Test
    void anEndRepeatedAfterTheNextPressHasBegunIsNoPress() throws IOException {
        press(8000, 1);
        event(MARKED, 8800, 2, false, 160);
        event(0, 8000, 1, true, 800);
        event(0, 8800, 2, true, 800);
        assertKeys("12");
    }

    @Test
    void aPressTooLongForOneSegmentIsOnePress() throws IOException {
        event(MARKED, 8000, 11, false, 0xFFFF);
        event(0, 8000 + 0xFFFF, 11, true, 400);
        assertKeys("#");
    }

    @Test
    void eventsThatAreNotKeysArePassedOver() throws IOException {
        press(800, 16);
        press(2400, 15);
        assertKeys("d");
    }

    @Test
    void keysSurviveLossAndReordering() throws IOException {
        Random random = new Random(11);
        StringBuilder pressed = new StringBuilder();
        for (int key = 0; key < 200; key++) {
            int code = random.nextInt(3);
            pressed.append(code);
            List<byte[]> packets = new ArrayList<>();
            for (int n = 0; n < 8; n++) {
                packets.add(packet(
                        n == 0 ? MARKED | EVENT : EVENT, 1600 * key, payload(code, n > 4, 160 * Math.min(n + 1, 6))));
            }
            Collections.swap(packets, random.nextInt(3), 3);
            for (byte[] packet : packets) {
                if (random.nextInt(20) != 0) {
                    send(peer, packet);
                }
                frames(1);
            }
        }
        assertKeys(pressed.toString());
    }

    private void press(int timestamp, int code) throws IOException {
        event(MARKED, timestamp, code, false, 160);
        event(0, timestamp, code, true, 800);
        event(0, timestamp, code, true, 800);
    }

    private void event(int marker, int timestamp, int code, boolean end, int duration) throws IOException {
        send(peer, packet(marker | EVENT, timestamp, payload(code, end, duration)));
        frames(1);
    }

    private static byte[] payload(int code, boolean end, int duration) {
        return new byte[] {(byte) code, (byte) (end ? 0x8A : 0x0A), (byte) (duration >> 8), (byte) duration};
    }

    private void assertKeys(String expected) {
        frames(10);
        assertThat(keys).hasToString(expected);
    }
}
